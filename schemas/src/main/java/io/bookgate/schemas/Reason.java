package io.bookgate.schemas;

/**
 * Why a request was rejected. Later releases may add reasons. A new one goes at the end of this list, but may have any
 * rank.
 */
public enum Reason implements Word {
    INVALID(10),
    UNKNOWN_NETWORK(20),
    ID_CONFLICT(30),
    PERIOD_CLOSED(40),
    TOO_MANY_PERIODS(50),
    UNKNOWN_CLASS(60),
    UNKNOWN_BOOKING(70),
    CANCELLED_FIRST(80),
    OVERRIDE(90),
    CEILING(100),
    LIMIT(110),
    BID_PRICE(120),
    UNKNOWN_PERIOD(35),
    NOT_ON_SALE(45),
    HOLD_EXPIRED(72),
    HOLD_CONFIRMED(74),
    ELSEWHERE(85),
    ANSWER_EXPIRED(38);

    private final int rank;

    Reason(int rank) {
        this.rank = rank;
    }

    /** Whether this is the reason that is given when both apply. */
    public boolean precedes(Reason other) {
        return rank < other.rank;
    }
}
