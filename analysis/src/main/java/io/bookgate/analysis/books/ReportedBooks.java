package io.bookgate.analysis.books;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.PastSales;
import io.bookgate.schemas.Request;
import java.util.HashMap;
import java.util.Map;

/**
 * Converts a past period that was loaded from an export into the gate's own counters, so that reports can read both in
 * the same way.
 */
public final class ReportedBooks {

    /** Marks a class whose lost sales nobody counted. */
    private static final Tally.Outage UNCOUNTED = new Tally.Outage(true, -1, Curve.EMPTY);

    private ReportedBooks() {}

    /** A period of which too little is known reads as one that was freed without its figures. */
    public static PeriodView of(String period, Request.Past report) {
        Map<String, Tally> tallies = new HashMap<>();
        Map<String, Load> loads = new HashMap<>();
        if (report.known() != Request.Past.Known.NONE) {
            report.classes().forEach((id, sales) -> tallies.put(id, tally(sales)));
            report.resources()
                    .forEach((id, taken) ->
                            loads.put(id, new Load(taken.in(0), taken.dimensions() == 1 ? 0 : taken.in(1))));
        }
        return new PeriodView(
                period,
                report.known() == Request.Past.Known.NONE ? PeriodStatus.FREED : PeriodStatus.CLOSED,
                tallies,
                loads,
                new KeyedValues(),
                Map.of(),
                report.known() == Request.Past.Known.ALL ? PeriodView.Source.EXPORT : PeriodView.Source.PARTIAL_EXPORT);
    }

    /** An export gives only the net gain over time, so that curve is used in place of the curve of bookings. */
    private static Tally tally(PastSales sales) {
        Tally.Flow asked =
                new Tally.Flow(sales.booked() + requireNonNullElse(sales.refused(), 0L), curve(sales.asked()));
        return new Tally(
                (double) (sales.booked() - sales.cancelled()),
                new Tally.Asked(asked, 0, 0, 0, 0, Curve.EMPTY),
                new Tally.Flow(sales.booked(), curve(sales.gained())),
                new Tally.Flow(sales.cancelled(), Curve.EMPTY),
                sales.noShows(),
                sales.refused() == null ? UNCOUNTED : Tally.Outage.NONE,
                new Tally.Fares(sales.fares(), sales.absent()),
                Tally.Offered.NONE,
                Tally.Holds.NONE);
    }

    private static Curve curve(Map<Integer, Long> byDay) {
        double[] spans = new double[Spans.COUNT];
        byDay.forEach((day, units) -> spans[Spans.of(day)] += (double) units);
        return Curve.of(spans);
    }
}
