package io.bookgate.analysis.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodMemo;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Pickup;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.Alert;
import io.bookgate.analysis.outlook.ClosedResult;
import io.bookgate.analysis.outlook.PeriodAlerts;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Overrides;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the calendar's row for each period, and caches the forecasts. One instance may serve many networks and
 * threads.
 */
public final class CalendarRows {
    /** A cached forecast is recomputed this often, even if the period's books and terms have not changed. */
    private static final int FORECAST_SECONDS = 300;

    /** About what a forecast, or an alert, takes on the heap. */
    private static final int PART_BYTES = 400;

    private final PeriodMemo<Outlook> memo =
            new PeriodMemo<>(outlook -> PART_BYTES * (outlook.alerts().size() + (outlook.forecast() == null ? 0 : 1)));

    /** A page of the calendar, with the overrides that apply to every period. */
    public record Page(
            List<Row> periods,
            @Nullable String next,
            @Nullable Overrides overrides) {}

    /** One period. If its sales are not known, {@code source} and the sales figures are null. */
    public record Row(
            @JsonUnwrapped PeriodReport.Summary summary,
            @Nullable String source,
            boolean scheduled,
            boolean onSale,
            boolean stopped,
            @Nullable Overrides overrides,
            @Nullable Number load,
            PeriodReport.@Nullable FareOnOffer offer,
            Gains pickup,
            @JsonUnwrapped Outlook outlook) {}

    public record Outlook(@Nullable Number pace, @Nullable AtClose forecast, List<Alert> alerts) {
        static final Outlook NONE = new Outlook(null, null, List.of());
    }

    /** Each range holds the outcome four times in five. */
    public record AtClose(
            @Nullable Number demand,
            List<@Nullable Number> demandRange,
            @Nullable Number load,
            List<@Nullable Number> loadRange,
            @Nullable Number revenue,
            List<@Nullable Number> revenueRange) {
        static AtClose of(Interval demand, Interval load, Interval revenue) {
            return new AtClose(
                    Rounded.to(demand.mean(), 1),
                    Rounded.range(demand, 1),
                    Rounded.share(load.mean()),
                    Rounded.range(load, 3),
                    Rounded.money(revenue.mean()),
                    Rounded.range(revenue, 2));
        }
    }

    public record Gains(Gained day, Gained week) {}

    public record Gained(long units, @Nullable Number revenue) {
        Gained(Pickup.Gain gain) {
            this(gain.units(), Rounded.money(gain.revenue()));
        }
    }

    /** Builds a page from the first of the wanted periods. */
    public Page page(BooksReader books, Stream<String> wanted, int limit, Instant now) {
        NetworkView snapshot = books.snapshot();
        List<String> ids = wanted.limit(limit + 1L).toList();
        List<Row> page = new ArrayList<>();
        for (int counters = 0; page.size() < Math.min(limit, ids.size()) && counters < BooksReader.PAGE_COUNTERS; ) {
            // A forecast goes through every class, booked or not.
            counters += snapshot.model().classes() + snapshot.model().resources();
            page.add(of(books, books.checkedPeriod(ids.get(page.size())), now));
        }
        String next = page.size() < ids.size() ? ids.get(page.size() - 1) : null;
        return new Page(page, next, PeriodReport.ifAny(snapshot.overridesOf(null)));
    }

    Row of(BooksReader reader, Sale sale, Instant now) {
        NetworkView snapshot = sale.snapshot();
        PeriodView books = sale.period();
        String id = books.period();
        PeriodNotes notes = books.status() == PeriodStatus.UNOPENED ? PeriodNotes.NONE : reader.notes(id);
        PeriodReport report = new PeriodReport(sale, now);
        ClosedResult result = ClosedResult.of(sale, notes);
        boolean closed = books.status().closed() || ClosedResult.wasMissed(sale, now);
        boolean known = result != null || !closed;
        PeriodReport.Summary summary =
                result != null && !books.status().kept() ? report.summary(result) : report.summary();
        return new Row(
                known ? summary : summary.withoutSales(),
                known ? books.source().word() : null,
                snapshot.model().timetable().lists(id),
                report.isOnSale(),
                !closed && snapshot.rulebook().isStopped(id),
                PeriodReport.ifAny(snapshot.overridesOf(id)),
                result != null ? Rounded.plain(result.load()) : closed ? null : Rounded.plain(report.load()),
                closed ? null : report.cheapestOffer(),
                new Gains(
                        new Gained(notes.pickup().inLast(1, now)),
                        new Gained(notes.pickup().inLast(7, now))),
                closed ? Outlook.NONE : remembered(sale, now, true));
    }

    /** The alerts of a period that has not closed, which for most periods takes no simulation. */
    List<Alert> alerts(Sale sale, Instant now) {
        return remembered(sale, now, false).alerts();
    }

    private Outlook remembered(Sale sale, Instant now, boolean whole) {
        NetworkView snapshot = sale.snapshot();
        String id = sale.period().period();
        // Expiry is staggered by period, so that no single call has to recompute them all.
        long turn = (now.getEpochSecond() + Math.floorMod(id.hashCode(), FORECAST_SECONDS)) / FORECAST_SECONDS;
        return memo.get(
                snapshot.network().id() + "/" + id + "/" + whole,
                sale,
                snapshot.model().timetable().isOnSale(id, now) ? turn : -turn,
                () -> outlook(new PeriodOutlook(snapshot.rulebook(), sale.period(), now), whole));
    }

    private static Outlook outlook(PeriodOutlook outlook, boolean whole) {
        if (!whole || !outlook.hasForecast()) {
            return new Outlook(null, null, PeriodAlerts.of(outlook));
        }
        Projection projection = outlook.projection();
        return new Outlook(
                outlook.isTimed() ? Rounded.share(outlook.demand().pace()) : null,
                AtClose.of(outlook.demand().until(0), projection.load(), projection.revenue()),
                PeriodAlerts.of(outlook));
    }
}
