package io.bookgate.history.draft;

import static io.bookgate.history.sheet.Field.Kind.DATE;
import static io.bookgate.history.sheet.Field.Kind.NUMBER;
import static io.bookgate.history.sheet.Field.Kind.TEXT;

import io.bookgate.history.bookings.Status;
import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.Sheet;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A hotel's export of reservations: one row per stay. */
public final class StaysFile {
    /** A stay has a part in each week, wherever in the week it starts. */
    private static final int MOST_NIGHTS = 7 * (Bounds.PARTS - 1);

    private static final Field ARRIVAL = Field.required("arrival", DATE, "arrival date", "check in", "check in date");
    private static final Field NIGHTS = Field.optional("nights", NUMBER, "length of stay", "los");
    private static final Field DEPARTURE =
            Field.optional("departure", DATE, "departure date", "check out", "check out date");
    private static final Field RATE = Field.optional("rate", NUMBER, "adr", "nightly rate", "daily rate", "room rate");
    private static final Field TOTAL = Field.optional("total", NUMBER, "room revenue", "total price");
    private static final Field BOOKED_AT =
            Field.optional("booked_at", DATE, "booked on", "booked", "booking date", "created", "created at");
    private static final Field LEAD_TIME = Field.optional("lead_time", NUMBER, "days before");
    private static final Field STATUS = Field.optional("status", TEXT, "reservation status", "booking status");
    private static final Field CANCELLED_AT = Field.optional(
            "cancelled_at",
            DATE,
            "canceled at",
            "cancelled on",
            "canceled on",
            "cancellation date",
            "status date",
            "reservation status date");
    private static final Field ID =
            Field.optional("id", TEXT, "booking id", "reservation id", "reservation", "reference", "confirmation");
    private static final Field ROOMS = Field.optional("rooms", NUMBER, "quantity");
    private static final List<Field> FIELDS =
            List.of(ARRIVAL, NIGHTS, DEPARTURE, RATE, TOTAL, BOOKED_AT, LEAD_TIME, STATUS, CANCELLED_AT, ID, ROOMS);

    private final List<Stay> stays = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Integer> ids = new HashMap<>();
    private final RowCount nightless = new RowCount();
    private final RowCount negative = new RowCount();
    private final RowCount renamed = new RowCount();
    private int rows;
    private String missing = "";

    private StaysFile() {}

    public static StaysFile read(Path file, SheetLayout layout) {
        StaysFile export = new StaysFile();
        export.notes.addAll(Sheet.read(file, FIELDS, layout, export::add));
        if (!export.missing.isEmpty()) {
            throw new InputException(export.missing).in(file.toString());
        }
        if (export.stays.isEmpty()) {
            throw new InputException("no row has a night and a rate. Export the reservations too.").in(file.toString());
        }
        export.nightless.note(export.notes, "Left out, having no night");
        export.negative.note(export.notes, "Left out, having a negative rate");
        export.renamed.note(export.notes, "Given a suffix such as /2, since an earlier row has the same id");
        return export;
    }

    private void add(Row row) {
        if (rows++ == 0) {
            requireOne(row, BOOKED_AT, LEAD_TIME);
            requireOne(row, RATE, TOTAL);
            requireOne(row, NIGHTS, DEPARTURE);
        }
        if (!missing.isEmpty()) {
            return;
        }
        LocalDate arrival = date(row, ARRIVAL).date();
        int nights = nights(row, arrival);
        int rooms = row.whole(ROOMS, 1, Bounds.QUANTITY, 1);
        Field price = row.has(RATE) ? RATE : TOTAL;
        double amount = row.number(price, -Bounds.AMOUNT / 7, Bounds.AMOUNT / 7);
        if (nights == 0) {
            nightless.add(row.number());
        } else if (Double.isNaN(amount)) {
            throw row.wrong(price, "Give the price, or 0 for a free stay.");
        } else if (amount < 0) {
            negative.add(row.number());
        } else {
            Moment cancelled = row.moment(CANCELLED_AT);
            Status status = Status.read(row, STATUS, cancelled != null);
            double rate = row.has(RATE) ? amount : amount / nights / rooms;
            String cancelledAt = status == Status.CANCELLED && cancelled != null ? cancelled.iso() : "";
            stays.add(new Stay(id(row), arrival, nights, rooms, rate, bookedAt(row, arrival), status, cancelledAt));
        }
    }

    private void requireOne(Row row, Field usual, Field other) {
        if (!row.has(usual) && !row.has(other)) {
            missing = "there is no column \"" + usual.name() + "\" or \"" + other.name()
                    + "\". Say which one it is with --column " + usual.name() + "=HEADING or --column " + other.name()
                    + "=HEADING.";
        }
    }

    private static Moment date(Row row, Field field) {
        Moment moment = row.moment(field);
        if (moment == null) {
            throw row.wrong(field, "Give a date.");
        }
        return moment;
    }

    private static int nights(Row row, LocalDate arrival) {
        int stated = row.whole(NIGHTS, 0, MOST_NIGHTS, -1);
        if (stated >= 0) {
            return stated;
        }
        if (!row.has(DEPARTURE)) {
            throw row.wrong(NIGHTS, "Give the number of nights.");
        }
        long nights = ChronoUnit.DAYS.between(arrival, date(row, DEPARTURE).date());
        if (nights < 0 || nights > MOST_NIGHTS) {
            throw row.wrong(DEPARTURE, "Give a date from the arrival to " + MOST_NIGHTS + " days after it.");
        }
        return (int) nights;
    }

    private static String bookedAt(Row row, LocalDate arrival) {
        int lead = row.text(BOOKED_AT).isEmpty() ? row.whole(LEAD_TIME, 0, Bounds.HORIZON_DAYS, -1) : -1;
        if (lead < 0 && !row.has(BOOKED_AT)) {
            throw row.wrong(LEAD_TIME, "Give the days from the booking to the arrival.");
        }
        return lead >= 0
                ? arrival.minusDays(lead).toString()
                : date(row, BOOKED_AT).iso();
    }

    /** Exports often have a row for each room of one reservation. */
    private String id(Row row) {
        String given = row.text(ID).isEmpty() ? "stay-" + rows : row.text(ID);
        String id = given;
        while (ids.putIfAbsent(id, 1) != null) {
            id = given + "/" + ids.merge(given, 1, Integer::sum);
        }
        if (!id.equals(given)) {
            renamed.add(row.number());
        }
        if (!Ids.isText(id)) {
            throw row.wrong(ID, "Use at most " + Bounds.ID_LENGTH + " characters.");
        }
        return id;
    }

    List<Stay> stays() {
        return stays;
    }

    /** The figures to compare with the system that the file came from. */
    public String totals() {
        return String.format(
                Locale.ROOT,
                "%,d rows, of which %,d are stays, with %,d room-nights and %,.2f at their rates.",
                rows,
                stays.size(),
                stays.stream()
                        .mapToLong(stay -> (long) stay.rooms() * stay.nights())
                        .sum(),
                stays.stream()
                        .mapToDouble(stay -> stay.rate() * stay.rooms() * stay.nights())
                        .sum());
    }

    /** How the file was read, and which rows were left out. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
