package io.bookgate.controller.gate.state;

/** The state cannot be read here just now. Trying again soon, perhaps at another instance, will work. */
public final class StateUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StateUnavailableException(String message) {
        super(message);
    }
}
