package io.bookgate.benchmarks.replay;

import io.bookgate.benchmarks.data.DataRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The exports that a hotel would have taken on past mornings, made from its whole history and moved to the present. */
final class MorningExports {
    private static final List<String> COLUMNS =
            List.of("id", "arrival", "nights", "rooms", "rate", "booked_at", "status", "cancelled_at", "room_type");

    private MorningExports() {}

    /** Writes what was known on a morning, with every date so many days later. */
    static Path write(List<DataRow> stays, LocalDate morning, long daysLater, Path file) throws IOException {
        List<String> lines = new ArrayList<>(List.of(String.join(",", COLUMNS)));
        for (DataRow stay : stays) {
            LocalDate arrival = LocalDate.parse(stay.text("arrival"));
            LocalDate booked = LocalDate.parse(stay.text("booked_at"));
            boolean cancelled = !stay.text("cancelled_at").isEmpty();
            LocalDate settled = cancelled ? LocalDate.parse(stay.text("cancelled_at")) : arrival;
            boolean known = settled.isBefore(morning);
            if (booked.isBefore(morning)) {
                lines.add(String.join(
                        ",",
                        stay.text("id"),
                        arrival.plusDays(daysLater).toString(),
                        stay.text("nights"),
                        stay.text("rooms"),
                        stay.text("rate"),
                        booked.plusDays(daysLater).toString(),
                        known ? stay.text("status") : "booked",
                        known && cancelled ? settled.plusDays(daysLater).toString() : "",
                        stay.text("room_type")));
            }
        }
        return Files.write(file, lines);
    }
}
