package io.bookgate.client;

/** The controller did not answer, or not as a working one does. The message is fit to show to a user. */
public final class ControllerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ControllerException(String message) {
        super(message);
    }
}
