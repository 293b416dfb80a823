package io.bookgate.schemas;

/** Why a request was rejected, in order of precedence. Later releases may add reasons. */
public enum Reason implements Word {
    INVALID,
    UNKNOWN_NETWORK,
    ID_CONFLICT,
    PERIOD_CLOSED,
    TOO_MANY_PERIODS,
    UNKNOWN_CLASS,
    UNKNOWN_BOOKING,
    CANCELLED_FIRST,
    OVERRIDE,
    CEILING,
    LIMIT,
    BID_PRICE
}
