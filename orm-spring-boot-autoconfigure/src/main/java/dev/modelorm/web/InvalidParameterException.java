package dev.modelorm.web;

/** A parameter in a URL is unknown or has a bad value. Over HTTP this is a 400. Safe to share between threads. */
public final class InvalidParameterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports the fault in words that the client may see. */
    public InvalidParameterException(String message) {
        super(message);
    }
}
