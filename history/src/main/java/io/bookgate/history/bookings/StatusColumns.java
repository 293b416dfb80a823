package io.bookgate.history.bookings;

import io.bookgate.history.sheet.Cells;
import io.bookgate.history.sheet.ColumnSurvey;
import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.LookAlike;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.UnreadColumn;
import io.bookgate.history.sheet.Vocabulary;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what became of each row from its status, its cancellation flag and its date of cancellation. */
public final class StatusColumns {
    public static final Field STATUS = Field.optional("any", "status", Field.Kind.TEXT);
    public static final Field FLAG = Field.optional("any", "cancelled", Field.Kind.DATE);

    private static final String SKIP = "skip";
    private static final int UNKNOWN_WORDS = 50;
    private static final Vocabulary YES = new Vocabulary("yes");
    private static final Vocabulary NO = new Vocabulary("no");
    private static final Vocabulary CANCELLATION = new Vocabulary("sign.cancellation");
    private static final Vocabulary STATUS_SIGNS = new Vocabulary("sign.status");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?");
    /** Stands in for a word that is being asked about. Such a row needs no price, so it raises no false complaint. */
    private static final Optional<Status> FOR_NOW = Optional.of(Status.NO_SHOW);

    private static final Map<Status, Vocabulary> WORDS = new EnumMap<>(Status.class);

    static {
        Stream.of(Status.values()).forEach(status -> WORDS.put(status, new Vocabulary("status." + status.word())));
    }

    private final Field cancelledAt;
    private final Questions questions;
    /** By a cell's key, what the user says that it means; empty for a row to skip. */
    private final Map<String, Optional<Status>> given = new HashMap<>();

    private final Map<String, Optional<Status>> known = new HashMap<>();
    private final Map<String, Integer> unknown = new LinkedHashMap<>();
    private final RowCount skipped = new RowCount();
    private String firstUnknown = "";
    private boolean anyStatus;
    private boolean anyFlagOrDate;
    private boolean anyUndated;

    /** What became of a row. {@code cancelled} is its date of cancellation, if it gives one, whatever its status. */
    public record Fate(Status status, @Nullable Moment cancelled) {}

    public StatusColumns(Field cancelledAt, RowRules rules, Questions questions) {
        this.questions = questions;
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

    /** Describes the unread columns that might say what became of a row. They are judged by the rows read so far. */
    public List<LookAlike> lookAlikes() {
        return List.of(
                new LookAlike(
                        "the status",
                        List.of(STATUS),
                        (survey, column) -> !survey.isNamed(STATUS) && mayBeStatus(column),
                        (survey, column) -> LookAlike.readAs(column.holdsDates() ? cancelledAt : STATUS, column),
                        survey ->
                                "Then --status WORD=booked, cancelled, no-show, rejected or skip says what each word means.\n"
                                        + (anyStatus
                                                ? "To keep to the status that was found, say "
                                                        + Questions.flag(
                                                                "--column", STATUS.name(), survey.heading(STATUS))
                                                : (anyFlagOrDate ? "If all other rows" : "If all rows")
                                                        + " are booked, say --column status=")),
                LookAlike.of("a cancellation", FLAG, "If it is not", this::mayBeFlag),
                LookAlike.of(
                        "the date of a cancellation",
                        cancelledAt,
                        "If it is not",
                        (survey, column) ->
                                anyUndated && !survey.has(cancelledAt) && column.datesOnlyWhatFellThrough()));
    }

    private boolean mayBeStatus(UnreadColumn column) {
        if (column.bookedCells().flatMap(cell -> usual(cell).stream()).anyMatch(this::contradictsBooked)) {
            return true;
        }
        if (anyStatus || column.mentions(CANCELLATION)) {
            return false;
        }
        if (column.mentions(STATUS_SIGNS)) {
            return true;
        }
        return !column.isAbout(LookAlike.HARMLESS, LookAlike.PEOPLE)
                && (anyFlagOrDate ? column.refinesStatus() : column.sortsRows());
    }

    /** If the file has a status column, "declined" in another column is more likely about an offer or a card. */
    private boolean contradictsBooked(Status status) {
        return status != Status.BOOKED && !(anyStatus && status == Status.REJECTED);
    }

    private boolean mayBeFlag(ColumnSurvey survey, UnreadColumn column) {
        if (survey.has(FLAG) || !column.mentions(CANCELLATION)) {
            return false;
        }
        if (!anyStatus && !anyFlagOrDate && !survey.isNamed(STATUS) && !survey.isNamed(cancelledAt)) {
            return true;
        }
        return !column.isAbout(LookAlike.HARMLESS)
                && column.bookedCells().anyMatch(cell -> YES.has(cell) || column.holdsDates());
    }

    /** Whether any row so far has had a status. */
    public boolean anyStatus() {
        return anyStatus;
    }

    /** Reads what became of a row. Returns null for a row that is to be skipped. */
    public @Nullable Fate read(Row row) {
        boolean worded = !row.isBlank(STATUS) || (!given.isEmpty() && given.containsKey(key(row.text(STATUS))));
        anyStatus |= worded;
        Optional<Status> stated = worded ? meaning(row, STATUS) : Optional.of(Status.BOOKED);
        Moment flaggedAt = row.isUndated(FLAG) || isYesOrNo(row.text(FLAG)) ? null : row.momentIfDate(FLAG, true);
        Optional<Status> flagged = flaggedAt != null ? Optional.of(Status.CANCELLED) : flag(row);
        if (stated.isEmpty() || flagged.isEmpty()) {
            skipped.add(row.number());
            return null;
        }
        Moment cancelled = row.moment(cancelledAt);
        cancelled = cancelled == null ? flaggedAt : cancelled;
        anyFlagOrDate |= cancelled != null || !row.isBlank(FLAG);
        Status status = stated.get() == Status.BOOKED ? flagged.get() : stated.get();
        if (!worded && status == Status.BOOKED) {
            // A flag that says no outweighs a date, which may be that of any last change.
            cancelled = row.isBlank(FLAG) ? cancelled : null;
            status = cancelled == null ? Status.BOOKED : Status.CANCELLED;
        }
        anyUndated |= cancelled == null && (status == Status.CANCELLED || !unknown.isEmpty());
        row.count(status == Status.BOOKED);
        return new Fate(status, cancelled);
    }

    /** Asks about a booked row whose date of cancellation says otherwise, unless the user has chosen the status. */
    public void doubt(Row row, Fate fate) {
        if (fate.status() == Status.BOOKED
                && fate.cancelled() != null
                && !row.isNamed(STATUS)
                && !STATUS_SIGNS.isIn(row.heading(cancelledAt))
                && cancelledAt.isUsual(row.heading(cancelledAt))) {
            questions.askOnce(
                    "contradiction",
                    () -> row.place(cancelledAt) + " is " + Names.quote(row.text(cancelledAt))
                            + ", but the status says that the booking is not cancelled. Go by the status with "
                            + Questions.flag("--column", STATUS.name(), row.heading(STATUS))
                            + ", or by the date with --column status=");
        }
    }

    private static boolean isYesOrNo(String flag) {
        return YES.has(flag) || NO.has(flag);
    }

    private Optional<Status> flag(Row row) {
        String flag = row.text(FLAG);
        if (row.isUndated(FLAG)) {
            return Optional.of(Status.BOOKED);
        }
        // If the file also has a status column, --status 1=booked is meant for that column and not for the flag.
        if (isYesOrNo(flag) && (row.has(STATUS) || !given.containsKey(key(flag)))) {
            return Optional.of(YES.has(flag) ? Status.CANCELLED : Status.BOOKED);
        }
        return meaning(row, FLAG);
    }

    /** The status that a cell's word means; empty for a row to skip. */
    private Optional<Status> meaning(Row row, Field field) {
        String word = row.text(field);
        Optional<Status> status = known.get(word);
        if (status != null) {
            return status;
        }
        status = given.get(key(word));
        if (status == null) {
            status = usual(word);
            if (status.isEmpty()) {
                noteUnknown(row, field, word);
                return FOR_NOW;
            }
        }
        if (known.size() < Bounds.CLASSES) {
            known.put(word, status);
        }
        return status;
    }

    private void noteUnknown(Row row, Field field, String word) {
        if (unknown.isEmpty()) {
            firstUnknown = row.place(field) + " is " + Names.quote(word);
        }
        if (unknown.size() <= UNKNOWN_WORDS || unknown.containsKey(word)) {
            unknown.merge(word, 1, Integer::sum);
        }
    }

    /** Equal for words that differ in case, accents and punctuation. Signs, and codes such as -1 and 1, stay apart. */
    public static String key(String word) {
        return Cells.key(word).isEmpty() || NUMBER.matcher(word).matches() ? word : Cells.key(word);
    }

    private static Optional<Status> usual(String word) {
        return first(words -> words.hasWhole(word)).or(() -> first(words -> words.has(word)));
    }

    private static Optional<Status> first(Predicate<Vocabulary> test) {
        return WORDS.entrySet().stream()
                .filter(each -> test.test(each.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /**
     * Asks about all unknown status words at once. Their rows are never skipped as bad rows, since too much depends on
     * them.
     */
    public void finish(List<String> notes) {
        skipped.note(notes, "Left out by --status");
        if (unknown.isEmpty()) {
            return;
        }
        StringJoiner counts = new StringJoiner(", ");
        StringJoiner flags = new StringJoiner(" ");
        unknown.forEach((word, rows) -> {
            counts.add(String.format(Locale.ROOT, "%s (%,d %s)", Names.quote(word), rows, rows == 1 ? "row" : "rows"));
            flags.add(Questions.flag("--status", word.replace('=', ' '), "MEANING"));
        });
        questions.ask(firstUnknown + ". Words that are not known: " + counts
                + (unknown.size() > UNKNOWN_WORDS ? ", and perhaps more" : "")
                + ". Say whether each means booked, cancelled, no-show, rejected or skip:\n  " + flags);
    }
}
