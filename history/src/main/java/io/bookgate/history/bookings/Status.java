package io.bookgate.history.bookings;

import io.bookgate.history.sheet.Cells;
import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Row;
import io.bookgate.schemas.Word;
import java.util.List;

/** What became of a request in the history. */
public enum Status implements Word {
    BOOKED(
            "booked confirmed accepted active sold ticketed flown stayed completed checkin checkedin checkout checkedout"),
    REJECTED("rejected refused declined turnedaway turneddown"),
    CANCELLED("cancelled canceled cancel cancellation cxl"),
    NO_SHOW("noshow noshows");

    private static final List<Status> ALL = List.of(values());

    private final String spellings;

    Status(String spellings) {
        this.spellings = " " + spellings + " ";
    }

    /** The status in a cell, in any case and spacing. An empty cell is a booking, cancelled if it has a date for that. */
    public static Status read(Row row, Field field, boolean hasCancellationDate) {
        String text = row.text(field);
        Status status = text.isEmpty() ? (hasCancellationDate ? CANCELLED : BOOKED) : null;
        if (status == null) {
            String key = " " + (text.equals("booked") ? text : Cells.key(text)) + " ";
            for (Status each : ALL) {
                if (each.spellings.contains(key)) {
                    return each;
                }
            }
            throw row.wrong(field, "Use booked, rejected, cancelled or no-show.");
        }
        return status;
    }

    static Status of(int ordinal) {
        return ALL.get(ordinal);
    }

    int code() {
        return ALL.indexOf(this);
    }
}
