package io.bookgate.schemas;

/** Bad input. The message names the place, the value and the remedy, and is fit to show to a user as it is. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same error, about a field of {@code parent}: "fare is…" becomes "classes[3].fare is…". */
    public InputException under(String parent) {
        return new InputException(parent + "." + getMessage(), this);
    }

    /** The same error, prefixed with the file or row in which it was found: "coast.yaml: …". */
    public InputException in(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
