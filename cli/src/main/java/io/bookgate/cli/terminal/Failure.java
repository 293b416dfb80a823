package io.bookgate.cli.terminal;

/** The input was fine but the work could not be done. The message is shown as it is, with exit code 1. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }
}
