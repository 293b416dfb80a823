package io.bookgate.controller;

/** The settings were fine, but the controller could not start. The message is fit to show to a user as it is. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause);
    }
}
