package io.wpcs.optimizer;

/** A quantity is missing or impossible. The message names it, its value and what is allowed. */
public final class InvalidQuantityException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The field's name. */
    private final String quantity;

    InvalidQuantityException(String quantity, String complaint) {
        super(quantity + " " + complaint);
        this.quantity = quantity;
    }

    /** Returns the field's name, such as {@code channelGain}. */
    public String quantity() {
        return quantity;
    }
}
