package io.bookgate.schemas;

/** What became of a request. An outcome of a later release is read as {@link #REJECTED}, which promises nothing. */
public enum Outcome implements Word {
    ACCEPTED,
    REJECTED,
    CANCELLED,
    CLOSED
}
