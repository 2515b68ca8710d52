package dev.modelorm.web;

/** Thrown when a parameter in a URL is unknown or has a bad value. Over HTTP this is a 400. */
public final class InvalidParameterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports the fault in words that the client may see. */
    public InvalidParameterException(String message) {
        super(message);
    }
}
