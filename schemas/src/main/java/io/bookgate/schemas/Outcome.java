package io.bookgate.schemas;

/** What became of a request. */
public enum Outcome implements Word {
    ACCEPTED,
    REJECTED,
    CANCELLED,
    CLOSED
}
