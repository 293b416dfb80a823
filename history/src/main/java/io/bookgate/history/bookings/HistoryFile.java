package io.bookgate.history.bookings;

import static io.bookgate.history.sheet.Field.Kind.DATE;
import static io.bookgate.history.sheet.Field.Kind.NUMBER;
import static io.bookgate.history.sheet.Field.Kind.TEXT;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.Sheet;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a history: one row per request. */
public final class HistoryFile {
    /** The most periods that a history may have. */
    public static final int PERIODS = 200_000;

    private static final int MOST_DAYS_BEFORE = 36_500;

    /** The dates that stand as they are written. The ids that a load makes up depend on it, so it never changes. */
    private static final Pattern ISO =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([Tt]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|-\\d\\d(:\\d\\d)?)?)?");

    private static final Field PERIOD = Field.required("period", DATE);
    private static final Field CLASS = Field.required("class", TEXT);
    private static final Field ID = Field.optional("id", TEXT, "booking id");
    private static final Field GROUP = Field.optional("group", TEXT);
    private static final Field BOOKED_AT = Field.optional("booked_at", DATE, "booked on", "booking date");
    private static final Field DAYS_BEFORE = Field.optional("days_before", NUMBER, "lead time");
    private static final Field QUANTITY = Field.optional("quantity", NUMBER, "qty");
    private static final Field FARE = Field.optional("fare", NUMBER);
    private static final Field STATUS = Field.optional("status", TEXT);
    private static final Field CANCELLED_AT =
            Field.optional("cancelled_at", DATE, "canceled at", "cancelled on", "canceled on", "cancellation date");
    private static final Field WEIGHT = Field.optional("weight", NUMBER);
    private static final Field VOLUME = Field.optional("volume", NUMBER);
    private static final List<Field> FIELDS = List.of(
            PERIOD, CLASS, ID, GROUP, BOOKED_AT, DAYS_BEFORE, QUANTITY, FARE, STATUS, CANCELLED_AT, WEIGHT, VOLUME);

    private final Columns columns = new Columns();
    private final Map<String, Spelled> periodsByCell = new HashMap<>();
    private final Map<String, Integer> periodsByIdentity = new HashMap<>();
    private final Map<String, Integer> classes = new HashMap<>();
    private final Map<String, String> unknownClasses = new HashMap<>();
    private final ZoneId zone;
    private final boolean classesAreKnown;

    private record Spelled(int period, int spelling) {}

    private HistoryFile(ZoneId zone, List<String> classIds) {
        this.zone = zone;
        classesAreKnown = !classIds.isEmpty();
        columns.classIds.addAll(classIds);
        for (int c = 0; c < classIds.size(); c++) {
            classes.put(classIds.get(c), c);
            classes.putIfAbsent(composed(classIds.get(c)), c);
        }
    }

    /** A history of this network. Its classes are numbered as the network's are. */
    public static History read(Path file, SheetLayout layout, Network network) {
        List<String> ids = network.classes().stream().map(BookingClass::id).toList();
        return new HistoryFile(network.timeZone(), ids).read(file, layout);
    }

    /** A history whose network is not written yet. Its classes are numbered as they come. */
    public static History readAlone(Path file, SheetLayout layout, ZoneId zone) {
        return new HistoryFile(zone, List.of()).read(file, layout);
    }

    private History read(Path file, SheetLayout layout) {
        List<String> notes = new ArrayList<>(Sheet.read(file, FIELDS, layout, this::add));
        try {
            if (columns.rows == 0) {
                throw new InputException("there are headings but no rows. Export the bookings too.");
            }
            return new History(columns, zone, notes);
        } catch (InputException e) {
            throw e.in(file.toString());
        }
    }

    private void add(Row row) {
        int at = columns.rows;
        columns.rowsAbove.set(at, row.number() - at);
        Spelled period = period(row);
        columns.period.set(at, period.period());
        columns.spelling.set(at, period.spelling());
        columns.bookingClass.set(at, bookingClass(row));
        columns.quantity.set(at, row.whole(QUANTITY, 1, Bounds.QUANTITY, 1));
        columns.fare.set(at, row.number(FARE, 0, Bounds.AMOUNT));
        columns.weight.set(at, row.number(WEIGHT, 0, Bounds.AMOUNT));
        columns.volume.set(at, row.number(VOLUME, 0, Bounds.AMOUNT));
        columns.bookedAt.set(at, seconds(row.moment(BOOKED_AT)));
        columns.daysBefore.set(at, row.number(DAYS_BEFORE, 0, MOST_DAYS_BEFORE));
        Moment cancelled = row.moment(CANCELLED_AT);
        Status status = Status.read(row, STATUS, cancelled != null);
        if (status == Status.BOOKED && cancelled != null) {
            throw row.wrong(CANCELLED_AT, "The status says that the booking stands. Correct one of the two.");
        }
        columns.status.set(at, status.code());
        columns.cancelledAt.set(at, status == Status.CANCELLED ? seconds(cancelled) : Double.NaN);
        columns.hasStatuses = row.has(STATUS);
        String id = id(row, ID);
        String group = id(row, GROUP);
        columns.id.add(id);
        columns.group.add(group);
        columns.rows++;
    }

    private static String id(Row row, Field field) {
        String text = row.text(field);
        if (!text.isEmpty() && !Ids.isText(text)) {
            throw row.wrong(field, "Use at most " + Bounds.ID_LENGTH + " characters.");
        }
        return text;
    }

    private double seconds(@Nullable Moment moment) {
        return moment == null ? Double.NaN : (double) moment.in(zone).toEpochSecond();
    }

    private Spelled period(Row row) {
        Spelled known = periodsByCell.get(row.text(PERIOD));
        if (known != null) {
            return known;
        }
        if (periodsByCell.size() == PERIODS) {
            throw row.wrong(PERIOD, "The file has more than " + PERIODS + " periods. Check that this is the column.");
        }
        String id = periodId(row);
        int number = periodsByIdentity.computeIfAbsent(PeriodIds.identity(id, zone), identity -> {
            columns.periodIds.add(id);
            columns.periodDates.add(PeriodDate.of(id, zone));
            return columns.periodIds.size() - 1;
        });
        Spelled spelled = new Spelled(number, -1);
        if (!id.equals(columns.periodIds.get(number))) {
            spelled = new Spelled(number, columns.spellings.size());
            columns.spellings.add(id);
        }
        periodsByCell.put(row.text(PERIOD), spelled);
        return spelled;
    }

    /** A date in any spelling becomes its ISO form; anything else is a name. */
    private String periodId(Row row) {
        String text = row.text(PERIOD);
        if (text.isEmpty()) {
            throw row.wrong(PERIOD, "Give the period or, if this row holds units or a remark, delete it.");
        }
        Moment moment = row.momentIfDate(PERIOD, false);
        if (moment == null) {
            moment = numberAsDate(row);
        }
        if (moment != null && !ISO.matcher(text).matches()) {
            return moment.wholeDay() ? moment.iso() : id(moment.in(zone));
        }
        if (!Ids.isKey(text)) {
            throw row.wrong(PERIOD, "Write a date, or a name of letters, digits and . _ : - such as 2026-W11.");
        }
        return text;
    }

    /** The local time, unless the clocks have shown that once already. */
    private static String id(ZonedDateTime time) {
        return time.equals(time.withEarlierOffsetAtOverlap())
                ? time.toLocalDateTime().toString()
                : time.toInstant().toString();
    }

    /** 46095 may be a spreadsheet's date or a tour's number. It is a date if that falls soon after the booking. */
    private static @Nullable Moment numberAsDate(Row row) {
        Moment booked = row.moment(BOOKED_AT);
        Moment period;
        try {
            period = booked == null ? null : row.momentIfDate(PERIOD, true);
        } catch (InputException noSuchDate) {
            return null;
        }
        if (booked == null || period == null) {
            return null;
        }
        long days = ChronoUnit.DAYS.between(booked.date(), period.date());
        return days > -31 && days <= Bounds.HORIZON_DAYS ? period : null;
    }

    private int bookingClass(Row row) {
        String text = row.text(CLASS);
        Integer known = classes.get(text);
        if (known == null) {
            known = classes.get(composed(text));
        }
        if (known != null) {
            return known;
        }
        if (!Ids.isText(text)) {
            throw row.wrong(CLASS, "Name a class, in at most " + Bounds.ID_LENGTH + " characters.");
        }
        if (classesAreKnown) {
            // Looking for the nearest name takes time, and only the first few complaints are shown.
            String advice = unknownClasses.size() < 20
                    ? unknownClasses.computeIfAbsent(text, name -> Names.suggest(name, columns.classIds))
                    : "";
            throw row.wrong(CLASS, "The network has no such class. " + advice);
        }
        if (classes.size() == Bounds.CLASSES) {
            throw row.wrong(CLASS, "The file has more than " + Bounds.CLASSES + " classes. Check this column.");
        }
        columns.classIds.add(composed(text));
        classes.put(composed(text), classes.size());
        return classes.size() - 1;
    }

    /** macOS stores an accent apart from its letter. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
