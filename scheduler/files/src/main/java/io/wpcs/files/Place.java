package io.wpcs.files;

/** A place in a file, kept so that a fault that shows later can point there. */
@FunctionalInterface
public interface Place {
    /** The error for this cause, which starts with the place. */
    BadInputException error(String cause);
}
