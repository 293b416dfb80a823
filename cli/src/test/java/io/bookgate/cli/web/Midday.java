package io.bookgate.cli.web;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A time zone in which it is about noon, so that no date changes while a test runs. */
record Midday(ZoneId zone, LocalDate today) {
    static Midday now() {
        ZoneId zone =
                ZoneId.of("Etc/GMT%+d".formatted(LocalTime.now(ZoneOffset.UTC).getHour() - 12));
        return new Midday(zone, LocalDate.now(zone));
    }
}
