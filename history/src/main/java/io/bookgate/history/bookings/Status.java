package io.bookgate.history.bookings;

import io.bookgate.schemas.Word;
import java.util.List;

/** What became of a request in the history. */
public enum Status implements Word {
    BOOKED,
    REJECTED,
    CANCELLED,
    NO_SHOW;

    private static final List<Status> ALL = List.of(values());

    static Status of(int ordinal) {
        return ALL.get(ordinal);
    }

    int code() {
        return ALL.indexOf(this);
    }
}
