package io.bookgate.history.bookings;

import io.bookgate.history.sheet.Cells;
import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.LookAlike;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.Words;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what became of each row from its status, its cancellation flag and its date of cancellation. */
public final class StatusColumns {
    public static final Field STATUS = Field.optional("any", "status", Field.Kind.TEXT);
    public static final Field FLAG = Field.optional("any", "cancelled", Field.Kind.DATE);

    private static final String SKIP = "skip";
    private static final int UNKNOWN_WORDS = 50;
    private static final Words YES = new Words("yes");
    private static final Words NO = new Words("no");
    private static final Words CANCELLATION = new Words("sign.cancellation");
    private static final Map<Status, Words> WORDS = new EnumMap<>(Status.class);

    static {
        Stream.of(Status.values()).forEach(status -> WORDS.put(status, new Words("status." + status.word())));
    }

    private final Field cancelledAt;
    /** By a cell's key, what the user says that it means; empty for a row to skip. */
    private final Map<String, Optional<Status>> given = new HashMap<>();

    private final Map<String, Optional<Status>> known = new HashMap<>();
    private final Map<String, Integer> unknown = new LinkedHashMap<>();
    private final RowCount skipped = new RowCount();
    private String firstUnknown = "";

    /** {@code cancelled} is the date that the row gives for a cancellation, whatever its status. */
    public record Fate(Status status, @Nullable Moment cancelled) {}

    public StatusColumns(Field cancelledAt, RowRules rules) {
        this.cancelledAt = cancelledAt;
        rules.statuses().forEach((word, meaning) -> {
            Optional<Status> status = Stream.of(Status.values())
                    .filter(each -> Cells.key(each.word()).equals(Cells.key(meaning)))
                    .findAny();
            if (status.isEmpty() && !meaning.equalsIgnoreCase(SKIP)) {
                throw new InputException("--status gives " + Names.quote(word) + " the meaning " + Names.quote(meaning)
                        + ". Use booked, cancelled, no-show, rejected or skip.");
            }
            given.put(key(word), status);
        });
    }

    /** The columns that would tell what became of a row. */
    public static List<LookAlike> lookAlikes(Field cancelledAt) {
        return List.of(
                LookAlike.text("a status", "sign.status", STATUS)
                        .alsoBy(cell -> usual(cell)
                                .filter(status -> status != Status.BOOKED)
                                .isPresent()),
                LookAlike.text("a cancellation", "sign.cancellation", FLAG, STATUS, cancelledAt));
    }

    /** Null for a row that is to be skipped, and for one whose word {@link #finish} will ask about. */
    public @Nullable Fate read(Row row) {
        Moment cancelled = row.moment(cancelledAt);
        String flag = row.text(FLAG);
        boolean flagged = !row.isBlank(FLAG) && !NO.has(flag);
        if (flagged && !YES.has(flag) && !usual(flag).equals(Optional.of(Status.CANCELLED))) {
            Moment dated = row.momentIfDate(FLAG, true);
            if (dated == null) {
                throw row.wrong(FLAG, "Write yes, no or the date of the cancellation.");
            }
            cancelled = cancelled == null ? dated : cancelled;
        }
        String word = row.text(STATUS);
        if (row.isBlank(STATUS) && (given.isEmpty() || !given.containsKey(key(word)))) {
            // A flag that says no outweighs a date, which may be that of any last change.
            boolean stands = !flagged && (cancelled == null || !row.isBlank(FLAG));
            return stands ? new Fate(Status.BOOKED, null) : new Fate(Status.CANCELLED, cancelled);
        }
        Status status = status(row, word);
        return status == null
                ? null
                : new Fate(flagged && status == Status.BOOKED ? Status.CANCELLED : status, cancelled);
    }

    private @Nullable Status status(Row row, String word) {
        Optional<Status> status = known.get(word);
        if (status == null) {
            status = given.get(key(word));
            if (status == null) {
                status = usual(word);
                if (status.isEmpty()) {
                    noteUnknown(row, word);
                    return null;
                }
            }
            if (known.size() < Bounds.CLASSES) {
                known.put(word, status);
            }
        }
        if (status.isEmpty()) {
            skipped.add(row.number());
        }
        return status.orElse(null);
    }

    private void noteUnknown(Row row, String word) {
        if (unknown.isEmpty()) {
            firstUnknown = row.place(STATUS) + " is " + Names.quote(word);
        }
        if (unknown.size() <= UNKNOWN_WORDS || unknown.containsKey(word)) {
            unknown.merge(word, 1, Integer::sum);
        }
    }

    private static String key(String word) {
        return Cells.key(word).isEmpty() ? word : Cells.key(word);
    }

    private static Optional<Status> usual(String word) {
        return first(words -> words.hasWhole(word)).or(() -> first(words -> words.has(word)));
    }

    private static Optional<Status> first(Predicate<Words> test) {
        return WORDS.entrySet().stream()
                .filter(each -> test.test(each.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Stops at the words that are not known, all together. They are never skipped as bad rows: too much depends on them. */
    public void finish(List<String> notes) {
        skipped.note(notes, "Left out by --status");
        if (unknown.isEmpty()) {
            return;
        }
        StringJoiner counts = new StringJoiner(", ");
        StringJoiner flags = new StringJoiner(" ");
        unknown.forEach((word, rows) -> {
            counts.add(String.format(Locale.ROOT, "%s (%,d %s)", Names.quote(word), rows, rows == 1 ? "row" : "rows"));
            // Punctuation does not count in a word, so what a shell would act on can be left out.
            flags.add("--status "
                    + Names.quote(word.replaceAll("[\"$`\\\\!=]", "") + "="
                            + (CANCELLATION.has(word) ? "cancelled" : "booked")));
        });
        throw new InputException(firstUnknown + ". Words that are not known: " + counts
                + (unknown.size() > UNKNOWN_WORDS ? ", and perhaps more" : "")
                + ". Say whether each means booked, cancelled, no-show, rejected or skip, by correcting these guesses:\n  "
                + flags);
    }
}
