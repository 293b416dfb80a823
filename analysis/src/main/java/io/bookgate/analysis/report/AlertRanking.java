package io.bookgate.analysis.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.Alert;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.outlook.StaleControls;
import io.bookgate.analysis.outlook.StoppedSales;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Overrides;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What needs attention in a network, ranked by the revenue at stake.
 *
 * @param total the number of alerts, of which only those with most at stake may be listed
 * @param periods how many were looked at
 */
public record AlertRanking(List<Entry> alerts, int total, int periods) {
    /** One alert. A null period means that it is about the whole network. */
    public record Entry(
            @Nullable String period, @JsonUnwrapped Alert alert) {}

    public static AlertRanking of(BooksReader books, CalendarRows rows, int limit, Instant now) {
        NetworkView snapshot = books.snapshot();
        List<Entry> found = new ArrayList<>();
        List<String> open = new ArrayList<>();
        new PeriodCalendar(books).ahead(snapshot.today(now)).forEach(id -> {
            Sale sale = books.period(id);
            if (!sale.period().status().closed()) {
                open.add(id);
                rows.alerts(sale, now)
                        .forEach(alert -> found.add(new Entry(sale.period().period(), alert)));
            }
        });
        StaleControls.of(snapshot, closes(books, snapshot), () -> toEarn(books, open, now), now)
                .ifPresent(alert -> found.add(0, new Entry(null, alert)));
        found.sort(Comparator.comparing(Entry::alert, Alert.DEAREST_FIRST));
        Overrides all = snapshot.overridesOf(null);
        if (all != null && Boolean.TRUE.equals(all.stopSale())) {
            List<String> stopped =
                    open.stream().filter(snapshot.rulebook()::isStopped).toList();
            Alert alert = StoppedSales.ofNetwork(
                    snapshot.model(), all, open.size() - stopped.size(), toEarn(books, stopped, now));
            found.add(0, new Entry(null, alert));
        }
        return new AlertRanking(found.subList(0, Math.min(limit, found.size())), found.size(), open.size());
    }

    /**
     * When periods closed since the controls were published. A period without requests is left out: it may have sent no
     * aggregate, and then no refit is due.
     */
    private static Stream<Instant> closes(BooksReader books, NetworkView snapshot) {
        Instant published = requireNonNullElse(snapshot.controlsWrittenAt(), Instant.MAX);
        return books.closedPeriods().stream()
                .flatMap(id -> Stream.ofNullable(books.notes(id).closing())
                        .map(PeriodNotes.Closing::at)
                        .filter(at -> at.isAfter(published)
                                && books.period(id).period().tallies().values().stream()
                                        .anyMatch(tally -> tally.asked().requests() > 0)));
    }

    /** The fares of the demand that is still to come. */
    private static long toEarn(BooksReader books, List<String> open, Instant now) {
        double fares = 0;
        for (String id : open) {
            Sale sale = books.period(id);
            Forecast toCome = new PeriodOutlook(sale.snapshot().rulebook(), sale.period(), now)
                    .demand()
                    .toCome();
            for (int c = 0; c < toCome.model().classes(); c++) {
                fares += toCome.of(c).mean() * toCome.of(c).traits().fare();
            }
        }
        return Math.round(fares);
    }
}
