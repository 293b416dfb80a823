package io.bookgate.analysis.rates;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.Takings;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.analysis.report.NightReport;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the nights of an {@link Overview}: the coming ones from a sheet of rates, and the others from their books. */
final class OverviewLines {

    private final NightBooks nights;
    private final NightBooks yearAgo;
    private final Instant now;
    private final List<Stays.RoomType> types;
    private final Map<LocalDate, RateSheet.House> houses = new HashMap<>();
    private final Map<LocalDate, List<RateSheet.Row>> rows = new HashMap<>();

    OverviewLines(NightBooks nights, NightBooks yearAgo, @Nullable RateSheet sheet, Instant now) {
        this.nights = nights;
        this.yearAgo = yearAgo;
        this.now = now;
        types = requireNonNull(nights.snapshot().network().stays()).roomTypes();
        if (sheet != null) {
            sheet.house().forEach(house -> houses.put(house.date(), house));
            rows.putAll(sheet.rows().stream().collect(Collectors.groupingBy(RateSheet.Row::date)));
        }
    }

    Overview.Night night(LocalDate date) {
        NightReport report = nights.report(date, now);
        NightReport lastYear = ended(date.minusDays(RateRows.YEAR));
        Map<String, Overview.Line> byType = new LinkedHashMap<>();
        RateSheet.House house = houses.get(date);
        if (house == null) {
            types.forEach(type -> byType.put(type.id(), past(report, lastYear, type.id())));
            return new Overview.Night(report.row(types), past(report, lastYear, null), byType);
        }
        for (RateSheet.Row row : requireNonNull(rows.get(date))) {
            byType.put(
                    row.roomType(),
                    new Overview.Line(
                            Performance.of(row),
                            outcome(lastYear, null, row.roomType()),
                            row.expected().rooms(),
                            Overview.Advice.of(row)));
        }
        return new Overview.Night(
                report.row(types),
                new Overview.Line(
                        Performance.of(house),
                        outcome(lastYear, null, null),
                        house.expected().rooms(),
                        null),
                byType);
    }

    /** A night of last year; null unless it is over and has all its stays. */
    private @Nullable NightReport ended(LocalDate date) {
        NightReport night = yearAgo.isClosed(date, now) ? yearAgo.report(date, now) : null;
        return night != null && night.isComplete() ? night : null;
    }

    private static Overview.Line past(NightReport night, @Nullable NightReport lastYear, @Nullable String type) {
        return new Overview.Line(outcome(night, lastYear, type), outcome(lastYear, null, type), null, null);
    }

    /** The result of a room type, or of the whole hotel if the type is null. */
    private static @Nullable Performance outcome(
            @Nullable NightReport night, @Nullable NightReport lastYear, @Nullable String type) {
        Takings taken = night == null ? null : night.takings(type);
        return night == null || taken == null
                ? null
                : Performance.past(night.capacity(type), taken, lastYear == null ? null : lastYear.takings(type));
    }
}
