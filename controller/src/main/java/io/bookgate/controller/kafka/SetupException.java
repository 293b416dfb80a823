package io.bookgate.controller.kafka;

import org.jspecify.annotations.Nullable;

/** Kafka cannot be used as it is. The message says what to change. */
public final class SetupException extends Exception {
    private static final long serialVersionUID = 1L;

    SetupException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
