package io.bookgate.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The example inn with its export, moved to the present. Every date moves by the same whole weeks, so that weekends stay
 * weekends, though the high season may fall in any month.
 *
 * @param export as it would have been taken this morning
 */
record ExampleHotel(Network network, History export, Instant morning) {
    /** The morning on which the example's export was taken. */
    private static final LocalDate TAKEN = LocalDate.of(2026, 5, 4);

    private static final String NETWORK = "lakeside.yaml";
    private static final String EXPORT = "lakeside-export.csv";
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final int WEEKS_A_YEAR = 52;

    /** Writes the moved export into a folder, to read it as any other. */
    static ExampleHotel at(Instant now, Path folder) throws IOException {
        ZoneId zone = DemoExamples.network(NETWORK).timeZone();
        LocalDate today = LocalDate.ofInstant(now, zone);
        // The export must reach at least to this morning, or the last days would have no bookings.
        long weeks = ChronoUnit.WEEKS.between(TAKEN, today.with(TemporalAdjusters.nextOrSame(TAKEN.getDayOfWeek())));
        Network network = NetworkFile.parse(moved(NETWORK, weeks).getBytes(UTF_8), NETWORK);
        Path export = Files.writeString(Files.createDirectories(folder).resolve(EXPORT), moved(EXPORT, weeks));
        Instant morning = today.atStartOfDay(zone).toInstant();
        return new ExampleHotel(
                network, StaysHistory.read(export, SheetLayout.DETECT, network).before(morning), morning);
    }

    private static String moved(String file, long weeks) throws IOException {
        return DATE.matcher(DemoExamples.text(file))
                .replaceAll(
                        date -> LocalDate.parse(date.group()).plusWeeks(weeks).toString());
    }

    /** Returns the stays that guests will ask for next: those booked since this day last year, moved a year later. */
    List<Stay> comingGuests() {
        Instant yearAgo =
                morning.atZone(network.timeZone()).minusWeeks(WEEKS_A_YEAR).toInstant();
        List<Stay> guests = new ArrayList<>();
        export.timeline().forEachBooking(row -> {
            if (export.status(row) == Status.BOOKED
                    && !requireNonNull(export.bookedAt(row)).isBefore(yearAgo)) {
                Stay was = export.stay(row);
                guests.add(Stay.atRate(
                        was.roomType(), was.arrival().plusWeeks(WEEKS_A_YEAR), was.nights(), was.rooms(), was.rate()));
            }
        });
        return guests;
    }
}
