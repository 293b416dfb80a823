package io.bookgate.history.draft;

import static io.bookgate.history.draft.StayAmounts.FEES;
import static io.bookgate.history.draft.StayAmounts.RATE;
import static io.bookgate.history.draft.StayAmounts.TOTAL;
import static io.bookgate.history.draft.StayDates.ARRIVAL;
import static io.bookgate.history.draft.StayDates.BOOKED_AT;
import static io.bookgate.history.draft.StayDates.DEPARTURE;
import static io.bookgate.history.draft.StayDates.LEAD_TIME;
import static io.bookgate.history.draft.StayDates.NIGHTS;

import io.bookgate.history.bookings.PriceCheck;
import io.bookgate.history.bookings.Reconciliation;
import io.bookgate.history.bookings.Reconciliation.Line;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.bookings.StatusColumns;
import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.LookAlike;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.Sheet;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A hotel's export of reservations: one row per stay. */
public final class StaysFile {
    private static final Field CURRENCY = Field.optional("stays", "currency", Field.Kind.TEXT);
    private static final Field CANCELLED_AT = Field.optional("stays", "cancelled_at", Field.Kind.DATE);
    private static final Field ID = Field.optional("stays", "id", Field.Kind.TEXT);
    private static final Field ROOMS = Field.optional("stays", "rooms", Field.Kind.NUMBER);
    private static final Field ROOM_TYPE = Field.optional("stays", "room_type", Field.Kind.TEXT);
    private static final Field ROOM = Field.optional("stays", "room", Field.Kind.TEXT);
    private static final List<Field> FIELDS = List.of(
            ARRIVAL,
            NIGHTS,
            DEPARTURE,
            RATE,
            TOTAL,
            FEES,
            CURRENCY,
            BOOKED_AT,
            LEAD_TIME,
            StatusColumns.STATUS,
            StatusColumns.FLAG,
            CANCELLED_AT,
            ID,
            ROOMS,
            ROOM_TYPE,
            ROOM,
            RowTypes.TYPE);
    private static final List<List<Field>> ALTERNATIVES =
            List.of(List.of(NIGHTS, DEPARTURE), List.of(BOOKED_AT, LEAD_TIME), List.of(RATE, TOTAL));
    /** Every hotel has bookings for fewer rooms than this. A column with no such value may hold room numbers. */
    private static final int A_LARGE_GROUP = 10;

    private final Questions questions = new Questions();
    private final PriceCheck prices = new PriceCheck(RATE, TOTAL);
    private final RowTypes types = new RowTypes();
    private final StayAmounts amounts = new StayAmounts(questions);
    private final List<StayRow> stated = new ArrayList<>();
    private final Map<String, List<Line>> byId = new LinkedHashMap<>();
    private final List<StayRow> stays = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> madeUpIds = new HashSet<>();
    private final RowCount nightless = new RowCount();
    private final RowCount unpriced = new RowCount();
    private final StatusColumns statuses;
    private final StayDates dates;
    private int rows;
    private boolean anyRate;
    private String roomsInDoubt = "";

    private StaysFile(SheetLayout layout, ZoneId zone) {
        statuses = new StatusColumns(CANCELLED_AT, layout.rows(), questions);
        dates = new StayDates(zone);
    }

    /** {@code zone} is the hotel's. */
    public static StaysFile read(Path file, SheetLayout layout, ZoneId zone) {
        StaysFile export = new StaysFile(layout, zone);
        export.notes.addAll(
                new Sheet(FIELDS, ALTERNATIVES, export.lookAlikes(), export.questions).read(file, layout, export::add));
        try {
            export.finish(layout.rows());
        } catch (InputException e) {
            throw e.in(file.toString());
        }
        return export;
    }

    private List<LookAlike> lookAlikes() {
        return Stream.of(
                        StayAmounts.LOOK_ALIKES,
                        statuses.lookAlikes(),
                        List.of(
                                LookAlike.currency(CURRENCY),
                                LookAlike.count("room", "sign.rooms", ROOMS, LookAlike.HARMLESS, LookAlike.PEOPLE),
                                LookAlike.repeatedId(ID)))
                .flatMap(List::stream)
                .toList();
    }

    private void add(Row row) {
        if (rows++ == 0 && row.has(ROOMS) && !row.isNamed(ROOMS)) {
            roomsInDoubt = row.heading(ROOMS);
        }
        StatusColumns.Fate fate = types.mayBeStay(row) ? statuses.read(row) : null;
        if (fate != null) {
            statuses.doubt(row, fate);
            row.requireOneCurrency(CURRENCY);
            add(row, fate);
        }
    }

    private void add(Row row, StatusColumns.Fate fate) {
        LocalDate arrival = dates.firstNight(row);
        int signedNights = dates.nights(row, arrival);
        int signedRooms = row.whole(ROOMS, -Bounds.QUANTITY, Bounds.QUANTITY, 1);
        int nights = Math.abs(signedNights);
        int rooms = Math.abs(signedRooms);
        Field price = StayAmounts.price(row);
        double amount = amounts.amount(row, fate.status() == Status.BOOKED);
        anyRate |= price.equals(RATE);
        if (nights == 0 || rooms == 0) {
            nightless.add(row.number());
            return;
        }
        prices.add(row, amount * nights * rooms);
        boolean reversal = amount < 0 || signedNights < 0 || signedRooms < 0;
        if (reversal) {
            types.sawNegative();
        }
        if (reversal && row.text(ID).isEmpty()) {
            throw row.wrong(
                    amount < 0 ? price : signedNights < 0 ? NIGHTS : ROOMS,
                    "A reversal needs the id of its stay. Say which column has it with --column id=HEADING.");
        }
        if (fate.status() == Status.BOOKED && Double.isNaN(amount)) {
            throw row.wrong(price, "Give the price, or 0 for a free stay.");
        }
        String id = row.text(ID).isEmpty() ? "stay-" + rows : row.text(ID);
        if (!Ids.isText(id)) {
            throw row.wrong(ID, "Use at most " + Bounds.ID_LENGTH + " characters.");
        }
        if (row.text(ID).isEmpty()) {
            madeUpIds.add(id);
        }
        Moment booked = dates.booked(row, arrival);
        Moment cancelled = fate.status() == Status.CANCELLED ? fate.cancelled() : null;
        double rate = Math.abs(price.equals(RATE) ? amount : amount / nights / rooms);
        // Exports often erase a cancelled stay's price. A rate of 0 would tell a policy in advance whom to refuse.
        if (fate.status() != Status.BOOKED && !(rate > 0)) {
            rate = Double.NaN;
            unpriced.add(row.number());
        }
        byId.computeIfAbsent(id, unused -> new ArrayList<>(1))
                .add(new Line(
                        stated.size(),
                        row.number(),
                        row.page(),
                        arrival.toEpochDay() << Short.SIZE | nights,
                        rooms,
                        rate * nights,
                        reversal,
                        fate.status(),
                        dates.seconds(booked),
                        dates.seconds(cancelled)));
        stated.add(new StayRow(
                row.number(),
                id,
                row.text(ROOM_TYPE),
                row.isBlank(ROOM) ? "" : row.text(ROOM),
                arrival,
                nights,
                rooms,
                rate,
                booked.iso(),
                fate.status(),
                cancelled == null ? "" : cancelled.iso()));
    }

    private void finish(RowRules rules) {
        statuses.finish(notes);
        prices.finish(questions);
        dates.note(notes);
        types.finish(statuses.anyStatus(), notes, questions);
        amounts.note(notes);
        nightless.note(notes, "Left out, having no night");
        unpriced.note(
                notes,
                "Not stayed and without a price, so left out of the revenue, and replayed at the room type's rate");
        if (!roomsInDoubt.isEmpty()
                && !stated.isEmpty()
                && stated.stream().allMatch(stay -> stay.rooms() >= A_LARGE_GROUP)) {
            questions.ask("column " + Names.quote(roomsInDoubt) + " is never below " + A_LARGE_GROUP
                    + ". If it counts rooms, say " + Questions.flag("--column", ROOMS.name(), roomsInDoubt)
                    + ". If it names them, say " + Questions.flag("--column", ROOM.name(), roomsInDoubt) + ".");
        }
        byId.replaceAll((id, lines) -> Reconciliation.writtenBefore(rules.asOf(), lines));
        List<Line> kept = new RepeatedStays(stated, types, !anyRate, questions)
                .reconcile(byId.values(), rules.repeatedIds(), notes);
        questions.stopIfAny();
        keep(kept);
        if (stays.stream().noneMatch(StayRow::isPriced)) {
            throw new InputException("no row has a night and a rate. Export the reservations too.");
        }
    }

    /** Exports often have a row for each room of one reservation, so a repeated id gets a suffix. */
    private void keep(List<Line> lines) {
        Map<String, Integer> ids = new HashMap<>();
        RowCount renamed = new RowCount();
        for (Line line : lines) {
            StayRow stay = stated.get(line.index());
            String id = stay.id();
            while (ids.putIfAbsent(id, 1) != null) {
                id = stay.id() + "/" + ids.merge(stay.id(), 1, Integer::sum);
            }
            if (!id.equals(stay.id())) {
                renamed.add(line.row());
            }
            if (!Ids.isText(id)) {
                throw new InputException("row " + line.row() + ": the id " + Names.quote(id)
                        + " is too long with its suffix. Shorten it.");
            }
            boolean samePrice = Double.compare(line.price(), stay.rate() * stay.nights()) == 0;
            stays.add(new StayRow(
                    stay.place(),
                    id,
                    stay.roomType(),
                    stay.room(),
                    stay.arrival(),
                    stay.nights(),
                    line.units(),
                    samePrice ? stay.rate() : line.price() / stay.nights(),
                    stay.bookedAt(),
                    line.status(),
                    line.status() == stay.status() ? stay.cancelledAt() : dates.iso(line.cancelledAt())));
        }
        renamed.note(
                notes,
                "Counted as further rooms, with a suffix such as /2, since an earlier row has the same id (--repeated-ids changes that)");
    }

    List<StayRow> stays() {
        return stays;
    }

    /** Whether the export gave the stay its id. */
    boolean isNamed(StayRow stay) {
        return !madeUpIds.contains(stay.id());
    }

    /** The figures to compare with the system that the file came from. */
    public String totals() {
        List<StayRow> booked =
                stays.stream().filter(stay -> stay.status() == Status.BOOKED).toList();
        String split = Stream.of(Status.values())
                .map(status -> Map.entry(
                        status,
                        stays.stream().filter(stay -> stay.status() == status).count()))
                .filter(each -> each.getValue() > 0)
                .map(each -> String.format(
                        Locale.ROOT, "%,d %s", each.getValue(), each.getKey().word()))
                .collect(Collectors.joining(", "));
        return String.format(
                        Locale.ROOT,
                        "%s, of which %s, with %s and %,.2f at their rates.",
                        Names.count(rows, "row"),
                        Names.count(stays.size(), "is a stay", "are stays"),
                        Names.count(roomNights(stays), "room-night"),
                        worth(stays))
                + (booked.size() == stays.size()
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                " Of these, %s; the booked have %,d room-nights, worth %,.2f.",
                                split,
                                roomNights(booked),
                                worth(booked)));
    }

    private static long roomNights(List<StayRow> some) {
        return some.stream()
                .mapToLong(stay -> (long) stay.rooms() * stay.nights())
                .sum();
    }

    private static double worth(List<StayRow> some) {
        return some.stream()
                .filter(StayRow::isPriced)
                .mapToDouble(stay -> stay.rate() * stay.rooms() * stay.nights())
                .sum();
    }

    /** How the file was read, and which rows were left out. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
