package io.bookgate.history.sheet;

import java.util.List;
import java.util.Locale;

/** Counts the rows that something is true of, so that a note can say how many and where to look. */
public final class RowCount {
    private int count;
    private int first = Integer.MAX_VALUE;

    public void add(int row) {
        count++;
        first = Math.min(first, row);
    }

    public boolean any() {
        return count > 0;
    }

    /** Adds "{@code what}: 3 rows, from row 17." to the notes, if there are any such rows. */
    public void note(List<String> notes, String what) {
        if (count == 1) {
            notes.add(what + ": row " + first + ".");
        } else if (count > 1) {
            notes.add(String.format(Locale.ROOT, "%s: %,d rows, from row %d.", what, count, first));
        }
    }
}
