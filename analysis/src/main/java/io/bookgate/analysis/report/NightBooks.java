package io.bookgate.analysis.report;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The books of some nights at one moment. It is a {@link Ledger} for quotes to read, and holds no bookings.
 *
 * @param freed the notes of the nights whose counters have been freed
 */
public record NightBooks(NetworkView snapshot, Map<String, PeriodView> nights, Map<String, PeriodNotes> freed)
        implements Ledger {
    public static NightBooks read(BooksReader books, DateRange range) {
        List<Sale> sales = books.periods(range.days().map(LocalDate::toString).toList());
        return new NightBooks(
                sales.get(0).snapshot(),
                sales.stream().map(Sale::period).collect(Collectors.toMap(PeriodView::period, night -> night)),
                sales.stream()
                        .map(Sale::period)
                        .filter(night -> night.status() == PeriodStatus.FREED)
                        .collect(Collectors.toMap(PeriodView::period, night -> books.notes(night.period()))));
    }

    public List<NightReport.Row> rows(List<LocalDate> dates, List<Stays.RoomType> types, Instant now) {
        return dates.stream().map(night -> report(night, now).row(types)).toList();
    }

    public NightReport report(LocalDate night, Instant now) {
        return new NightReport(this, night, now);
    }

    public boolean isClosed(LocalDate night, Instant now) {
        return status(night.toString()).closed() || snapshot.model().timetable().isOverdue(night.toString(), now);
    }

    PeriodView night(String period) {
        return requireNonNull(nights.get(period));
    }

    @Override
    public PeriodStatus status(String period) {
        return night(period).status();
    }

    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        return null;
    }

    @Override
    public int openPeriods() {
        return 0;
    }

    @Override
    public <V> @Nullable V get(Key<V> key) {
        return night(key.period()).get(key);
    }
}
