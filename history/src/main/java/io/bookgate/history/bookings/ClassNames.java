package io.bookgate.history.bookings;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Names;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Finds the class that a cell names. Without a network, each new name is a new class. */
final class ClassNames {
    private static final int SUGGESTIONS = 20;
    /** Fares are written to four decimals. */
    private static final double ROUNDING = 1e-4;

    private final List<String> ids;
    private final boolean fixed;
    private final Map<String, Integer> exact = new HashMap<>();
    /** -1 where several classes differ only in case. */
    private final Map<String, Integer> folded = new HashMap<>();

    private final Map<String, String> advice = new HashMap<>();
    /** By a hotel's first night and number of nights, then by the lowest rate of the band. */
    private final Map<List<Integer>, NavigableMap<Double, Integer>> bands = new HashMap<>();

    private final Map<Integer, StayClass> stays = new HashMap<>();
    private final RowCount otherCase = new RowCount();
    private boolean otherBands;

    /** {@code ids} is empty if there is no network, and is then filled in. */
    ClassNames(List<String> ids) {
        this.ids = ids;
        fixed = !ids.isEmpty();
        for (int c = 0; c < ids.size(); c++) {
            enter(c);
            StayClass stay = StayClass.parse(ids.get(c));
            if (stay != null) {
                stays.put(c, stay);
                bands.computeIfAbsent(List.of(stay.first(), stay.nights()), unused -> new TreeMap<>())
                        .put(stay.lowestRate(), c);
            }
        }
    }

    private void enter(int c) {
        exact.put(ids.get(c), c);
        exact.putIfAbsent(composed(ids.get(c)), c);
        folded.merge(fold(ids.get(c)), c, (one, other) -> -1);
    }

    /** The class's number, or -1 for a name that {@link #add} may be given. */
    int find(Row row, Field field) {
        String text = row.text(field);
        Integer known = exact.get(text);
        known = known != null ? known : exact.get(composed(text));
        if (known != null) {
            return known;
        }
        if (!Ids.isText(text)) {
            throw row.wrong(field, "Name a class, in at most " + Bounds.ID_LENGTH + " characters.");
        }
        int alike = folded.getOrDefault(fold(text), -1);
        if (alike >= 0) {
            otherCase.add(row.number());
            return alike;
        }
        StayClass stay = bands.isEmpty() ? null : StayClass.parse(text);
        int band = stay == null ? -1 : band(stay, stay.lowestRate());
        if (band >= 0) {
            otherBands = true;
            return band;
        }
        if (fixed) {
            // Looking for the nearest name takes time, and only the first few complaints are shown.
            throw row.wrong(
                    field,
                    "The network has no such class. "
                            + (advice.size() < SUGGESTIONS
                                    ? advice.computeIfAbsent(text, name -> Names.suggest(name, ids))
                                    : ""));
        }
        if (ids.size() == Bounds.CLASSES) {
            throw row.wrong(field, "The file has more than " + Bounds.CLASSES + " classes. Check this column.");
        }
        return -1;
    }

    int add(String name) {
        ids.add(composed(name));
        enter(ids.size() - 1);
        return ids.size() - 1;
    }

    private int band(StayClass stay, double rate) {
        Map.Entry<Double, Integer> band = bands.getOrDefault(
                        List.of(stay.first(), stay.nights()), Collections.emptyNavigableMap())
                .floorEntry(rate);
        return band == null ? -1 : band.getValue();
    }

    /** Each import of a hotel cuts its own bands of rates. A history with other bands than the network's is put into those. */
    void finish(Columns columns, List<String> notes) {
        otherCase.note(notes, "Read as the class that differs only in case");
        if (!otherBands) {
            return;
        }
        notes.add(
                "The history has other bands of rates than the network, so each stay is put in the network's by its fare.");
        for (int row = 0; row < columns.rows; row++) {
            StayClass stay = stays.get(columns.bookingClass.get(row));
            double fare = columns.fare.get(row);
            int band = stay == null || Double.isNaN(fare) ? -1 : band(stay, (fare + ROUNDING) / stay.nights());
            if (band >= 0) {
                columns.bookingClass.set(row, band);
            }
        }
    }

    private static String fold(String text) {
        return composed(text).toLowerCase(Locale.ROOT);
    }

    /** macOS stores an accent apart from its letter. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
