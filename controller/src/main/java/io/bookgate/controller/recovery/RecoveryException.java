package io.bookgate.controller.recovery;

/** Going on could lose or repeat a booking. The message gives the cause and the remedy. */
public final class RecoveryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RecoveryException(String message) {
        super(message);
    }

    RecoveryException(String message, Throwable cause) {
        super(message, cause);
    }
}
