package io.bookgate.history.bookings;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Names;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds the class that a cell names. Without a network, each new name is a new class. */
final class ClassNames {
    private static final int SUGGESTIONS = 20;

    private final List<String> ids;
    private final boolean fixed;
    private final Map<String, Integer> exact = new HashMap<>();
    /** Class numbers by lower-case name; -1 where several classes differ only in case. */
    private final Map<String, Integer> folded = new HashMap<>();

    private final Map<String, String> advice = new HashMap<>();
    private final RowCount otherCase = new RowCount();

    /** {@code ids} is empty if there is no network, and is then filled in. */
    ClassNames(List<String> ids) {
        this.ids = ids;
        fixed = !ids.isEmpty();
        for (int c = 0; c < ids.size(); c++) {
            enter(c);
        }
    }

    private void enter(int c) {
        exact.put(ids.get(c), c);
        exact.putIfAbsent(composed(ids.get(c)), c);
        folded.merge(fold(ids.get(c)), c, (one, other) -> -1);
    }

    /** Returns the class's number, or -1 for a new name, which may be passed to {@link #add}. */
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

    void note(List<String> notes) {
        otherCase.note(notes, "Read as the class that differs only in case");
    }

    private static String fold(String text) {
        return composed(text).toLowerCase(Locale.ROOT);
    }

    /** macOS stores an accent apart from its letter. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
