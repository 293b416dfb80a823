package io.bookgate.analysis.report;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.projection.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A period's demand and sales by the time left, as running totals, the earliest first. */
public final class BookingCurves {
    /** A point that has passed. Where some demand goes uncounted, the forecast's estimate of that is included. */
    public record Past(
            @Nullable Number daysBefore,
            @Nullable Number demand,
            @Nullable Number sold) {}

    public record Expected(
            @Nullable Number daysBefore, @Nullable Number demand, List<@Nullable Number> range) {
        static Expected of(double days, Interval demand) {
            return new Expected(Rounded.to(days, 2), Rounded.to(demand.mean(), 1), Rounded.range(demand, 1));
        }
    }

    private BookingCurves() {}

    /** The curve from the start of sales until {@code daysLeft}. Units with no recorded time go in the last point. */
    static List<Past> past(FinalFigures figures, int horizon, double daysLeft, IntToDoubleFunction unseen) {
        List<Past> points = new ArrayList<>(List.of(new Past(horizon, 0, 0)));
        double counted = 0;
        double estimated = 0;
        double sold = 0;
        int last = Spans.of(daysLeft, horizon);
        for (int span = Spans.COUNT - 1; span > last; span--) {
            counted += figures.asked().get(span);
            sold += figures.gained().get(span);
            if (span < Spans.within(horizon)) {
                estimated += unseen.applyAsDouble(span);
                points.add(new Past(Spans.from(span), Rounded.to(counted + estimated, 1), Rounded.to(sold, 1)));
            }
        }
        estimated += unseen.applyAsDouble(last);
        points.add(new Past(Rounded.to(daysLeft, 2), Rounded.to(figures.demand() + estimated, 1), figures.sold()));
        return points;
    }

    /** The expected curve from {@code daysLeft} to the close. */
    static List<Expected> ahead(int horizon, double daysLeft, DoubleFunction<Interval> demandUntil) {
        return DoubleStream.concat(
                        DoubleStream.of(daysLeft),
                        IntStream.iterate(Spans.of(daysLeft, horizon), span -> span >= 0, span -> span - 1)
                                .mapToDouble(Spans::from))
                .distinct()
                .mapToObj(days -> Expected.of(days, demandUntil.apply(days)))
                .toList();
    }
}
