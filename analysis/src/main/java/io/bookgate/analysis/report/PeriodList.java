package io.bookgate.analysis.report;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodOrder;
import io.bookgate.analysis.books.Sale;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.Timetable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A page of the periods that are open or still have their counters, in the order of their ids. */
public record PeriodList(
        List<PeriodReport.Summary> periods, @Nullable String next) {
    public enum Which {
        ALL,
        OPEN,
        CLOSED
    }

    public static PeriodList of(
            BooksReader books, Which which, boolean rising, @Nullable String after, int limit, Instant now) {
        String start = after == null ? null : books.period(after).period().period();
        Comparator<String> order = rising ? PeriodOrder::compare : (a, b) -> PeriodOrder.compare(b, a);
        NavigableSet<String> ids = new TreeSet<>(order);
        if (which != Which.CLOSED) {
            ids.addAll(books.openPeriods());
            listed(books.snapshot(), rising, order, now)
                    .filter(id -> start == null || order.compare(id, start) > 0)
                    .filter(id -> books.checkedPeriod(id).period().status() == PeriodStatus.UNOPENED)
                    .limit(limit + 1L)
                    .forEach(ids::add);
        }
        if (which != Which.OPEN) {
            ids.addAll(books.closedPeriods());
        }
        if (start != null) {
            ids.headSet(start, true).clear();
        }
        List<PeriodReport.Summary> page = new ArrayList<>();
        String last = null;
        for (int counters = 0; !ids.isEmpty() && page.size() < limit && counters < BooksReader.PAGE_COUNTERS; ) {
            last = requireNonNull(ids.pollFirst());
            Sale sale = books.checkedPeriod(last);
            counters += sale.period().tallies().size() + sale.snapshot().model().resources();
            page.add(new PeriodReport(sale, now).summary());
        }
        return new PeriodList(page, ids.isEmpty() ? null : last);
    }

    /** The listed periods that are on sale. They count as open, with or without books. */
    private static Stream<String> listed(NetworkView snapshot, boolean rising, Comparator<String> order, Instant now) {
        Timetable timetable = snapshot.model().timetable();
        LocalDate yesterday = snapshot.today(now).minusDays(1);
        int days = timetable.listsPeriods() ? snapshot.network().horizonDays() + 2 : 0;
        return IntStream.range(0, days)
                .mapToObj(day -> yesterday.plusDays(rising ? day : days - 1 - day))
                .flatMap(day -> timetable.on(day).stream().sorted(order))
                .filter(id -> timetable.isOnSale(id, now));
    }
}
