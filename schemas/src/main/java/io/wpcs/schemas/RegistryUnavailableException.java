package io.wpcs.schemas;

/** The schema registry gave no usable answer. That says nothing about the record, so try it again later. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RegistryUnavailableException(String message) {
        super(message);
    }
}
