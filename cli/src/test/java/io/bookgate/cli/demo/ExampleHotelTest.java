package io.bookgate.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.history.bookings.History;
import io.bookgate.schemas.NightRange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleHotelTest {
    @TempDir
    Path folder;

    /** The export's own morning, the day after it, a day before it, a leap day, and a change of the clocks. */
    @ParameterizedTest
    @ValueSource(strings = {"2026-05-04", "2026-05-05", "2025-01-01", "2028-02-29", "2031-03-30"})
    void onAnyDayTheInnHasAYearsPastLastWeeksBookingsAndGuestsToCome(LocalDate today) throws IOException {
        ZoneId vienna = ZoneId.of("Europe/Vienna");
        ExampleHotel hotel = ExampleHotel.at(today.atTime(0, 30).atZone(vienna).toInstant(), folder);
        History export = hotel.export();

        assertThat(IntStream.range(0, export.rows())
                        .mapToObj(row -> LocalDate.ofInstant(export.bookedAt(row), vienna))
                        .max(Comparator.naturalOrder()))
                .hasValueSatisfying(latest -> assertThat(latest).isBetween(today.minusDays(2), today.minusDays(1)));
        assertThat(IntStream.range(0, export.rows())
                        .mapToObj(row -> export.stay(row).arrival()))
                .anyMatch(arrival -> arrival.isBefore(today.minusDays(400)))
                .anyMatch(arrival -> arrival.isAfter(today.plusDays(90)));
        assertThat(hotel.comingGuests())
                .hasSizeGreaterThan(1_000)
                .noneMatch(stay -> stay.arrival().isBefore(today));

        NightRange regatta = hotel.network().stays().nights().get(0);
        assertThat(regatta.from().getDayOfWeek()).isEqualTo(DayOfWeek.FRIDAY);
        assertThat(regatta.from()).isBetween(today.plusDays(60), today.plusDays(66));
    }
}
