package io.bookgate.history.bookings;

import static io.bookgate.history.sheet.Field.Kind.DATE;
import static io.bookgate.history.sheet.Field.Kind.NUMBER;
import static io.bookgate.history.sheet.Field.Kind.TEXT;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.LookAlike;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.Sheet;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a history: one row per request. */
public final class HistoryFile {
    /** The most periods that a history may have. */
    public static final int PERIODS = 200_000;

    private static final int MOST_DAYS_BEFORE = 36_500;

    /** The dates that are kept exactly as written. The ids that a load generates depend on this, so never change it. */
    private static final Pattern ISO =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([Tt]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|-\\d\\d(:\\d\\d)?)?)?");

    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private static final String TABLE = "history";
    private static final Field PERIOD = Field.required(TABLE, "period", DATE);
    private static final Field CLASS = Field.required(TABLE, "class", TEXT);
    private static final Field ID = Field.optional(TABLE, "id", TEXT);
    private static final Field GROUP = Field.optional(TABLE, "group", TEXT);
    private static final Field BOOKED_AT = Field.optional(TABLE, "booked_at", DATE);
    private static final Field DAYS_BEFORE = Field.optional(TABLE, "days_before", NUMBER);
    private static final Field QUANTITY = Field.optional(TABLE, "quantity", NUMBER);
    private static final Field FARE = Field.optional(TABLE, "fare", NUMBER);
    private static final Field TOTAL = Field.optional(TABLE, "total", NUMBER);
    private static final Field CURRENCY = Field.optional(TABLE, "currency", TEXT);
    private static final Field CANCELLED_AT = Field.optional(TABLE, "cancelled_at", DATE);
    private static final Field WEIGHT = Field.optional(TABLE, "weight", NUMBER);
    private static final Field VOLUME = Field.optional(TABLE, "volume", NUMBER);
    private static final List<Field> FIELDS = List.of(
            PERIOD,
            CLASS,
            ID,
            GROUP,
            BOOKED_AT,
            DAYS_BEFORE,
            QUANTITY,
            FARE,
            TOTAL,
            CURRENCY,
            StatusColumns.STATUS,
            StatusColumns.FLAG,
            CANCELLED_AT,
            WEIGHT,
            VOLUME);

    private final Questions questions = new Questions();
    private final PriceCheck prices = new PriceCheck(FARE, TOTAL);
    private final Columns columns = new Columns();
    private final Map<String, Spelled> periodsByCell = new HashMap<>();
    private final Map<String, Integer> periodsByIdentity = new HashMap<>();
    private final RowCount emptied = new RowCount();
    private final ClassNames classes;
    private final StatusColumns statuses;
    private final SheetLayout layout;
    private final ZoneId zone;
    private boolean idsUnderOwnHeading;

    private record Spelled(int period, int spelling) {}

    private HistoryFile(SheetLayout layout, ZoneId zone, List<String> classIds) {
        this.layout = layout;
        this.zone = zone;
        columns.classIds.addAll(classIds);
        classes = new ClassNames(columns.classIds);
        statuses = new StatusColumns(CANCELLED_AT, layout.rows(), questions);
    }

    /** A history of this network. Its classes are numbered as the network's are. */
    public static History read(Path file, SheetLayout layout, Network network) {
        List<String> ids = network.classes().stream().map(BookingClass::id).toList();
        return new HistoryFile(layout, network.timeZone(), ids).read(file);
    }

    /** A history whose network is not written yet. Its classes are numbered as they come. */
    public static History readAlone(Path file, SheetLayout layout, ZoneId zone) {
        return new HistoryFile(layout, zone, List.of()).read(file);
    }

    private List<LookAlike> lookAlikes() {
        return Stream.concat(
                        statuses.lookAlikes().stream(),
                        Stream.of(
                                LookAlike.currency(CURRENCY),
                                LookAlike.count("ticket", "sign.quantity", QUANTITY, LookAlike.HARMLESS),
                                LookAlike.price(FARE, "ticket", TOTAL, "To take each class's fare from the network"),
                                LookAlike.repeatedId(ID),
                                LookAlike.timeOfDay(
                                        PERIOD, () -> columns.periodIds.stream().allMatch(DAY.asMatchPredicate()))))
                .toList();
    }

    private History read(Path file) {
        List<String> notes =
                new ArrayList<>(new Sheet(FIELDS, List.of(), lookAlikes(), questions).read(file, layout, this::add));
        try {
            statuses.finish(notes);
            prices.finish(questions);
            classes.note(notes);
            emptied.note(notes, "Left out, being cancelled down to no units");
            RowRules rules = layout.rows();
            Columns reconciled = SameIds.reconcile(columns, rules, idsUnderOwnHeading, notes, questions);
            questions.stopIfAny();
            if (reconciled.rows == 0) {
                throw new InputException("there are headings but no rows. Export the bookings too.");
            }
            return new History(
                    reconciled,
                    zone,
                    Objects.requireNonNullElse(rules.undatedCancellations(), RowRules.UndatedCancellations.END),
                    notes);
        } catch (InputException e) {
            throw e.in(file.toString());
        }
    }

    /** A row that is wrong must leave nothing behind, so its period, class and texts are entered last. */
    private void add(Row row) {
        StatusColumns.Fate fate = statuses.read(row);
        if (fate == null) {
            return;
        }
        if (fate.status() == Status.BOOKED && fate.cancelled() != null) {
            throw row.wrong(CANCELLED_AT, "The status says that the booking is not cancelled. Correct one of the two.");
        }
        row.requireOneCurrency(CURRENCY);
        int at = columns.rows;
        String id = id(row, ID);
        String group = id(row, GROUP);
        int quantity = row.whole(QUANTITY, -Bounds.QUANTITY, Bounds.QUANTITY, 1);
        if (quantity == 0 && fate.status() == Status.CANCELLED) {
            emptied.add(row.number());
            return;
        }
        Field price = row.isBlank(FARE) && row.has(TOTAL) ? TOTAL : FARE;
        // Only a row with an id of its own can be matched with the sale that it reverses.
        boolean mayReverse = !id.isEmpty() && group.isEmpty();
        if (quantity == 0 || (quantity < 0 && !mayReverse)) {
            throw row.wrong(QUANTITY, "Use a number from 1. A reversal needs the id of its sale, and no group.");
        }
        double amount = row.number(price, mayReverse ? -Bounds.AMOUNT : 0, Bounds.AMOUNT);
        prices.add(row, amount * quantity);
        columns.quantity.set(at, Math.abs(quantity));
        columns.fare.set(at, Math.abs(price.equals(TOTAL) ? amount / quantity : amount));
        columns.weight.set(at, row.number(WEIGHT, 0, Bounds.AMOUNT));
        columns.volume.set(at, row.number(VOLUME, 0, Bounds.AMOUNT));
        time(row, at);
        columns.status.set(at, fate.status().code());
        columns.cancelledAt.set(at, fate.status() == Status.CANCELLED ? seconds(fate.cancelled()) : Double.NaN);
        int known = classes.find(row, CLASS);
        Spelled period = period(row);
        columns.period.set(at, period.period());
        columns.spelling.set(at, period.spelling());
        columns.bookingClass.set(at, known >= 0 ? known : classes.add(row.text(CLASS)));
        columns.rowsAbove.set(at, row.number() - at);
        columns.page.set(at, row.page());
        columns.reversals.set(at, quantity < 0 || amount < 0);
        columns.id.add(id);
        columns.group.add(group);
        if (columns.rows++ == 0) {
            columns.hasStatuses = row.has(StatusColumns.STATUS);
            idsUnderOwnHeading = row.hasByName(ID);
        }
    }

    private void time(Row row, int at) {
        double booked = seconds(row.moment(BOOKED_AT));
        double days = row.number(DAYS_BEFORE, 0, MOST_DAYS_BEFORE);
        if (Double.isNaN(booked) && Double.isNaN(days) && row.has(BOOKED_AT) && row.isFilledIn(BOOKED_AT)) {
            throw row.wrong(
                    BOOKED_AT, "Other rows have it. Fill it in, or leave the column out with --column booked_at=");
        }
        columns.bookedAt.set(at, booked);
        columns.daysBefore.set(at, days);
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

    /** A period's id is its local time or, for the second of two equal times when clocks go back, its UTC time. */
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
}
