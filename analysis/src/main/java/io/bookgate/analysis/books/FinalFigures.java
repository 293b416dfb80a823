package io.bookgate.analysis.books;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Space;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A period's final result. It is all that is kept of a freed period. Until then it is computed from the counters.
 *
 * @param revenue fares less refunds
 * @param censored whether some demand went uncounted
 * @param asked the units asked for, by span of time before the close
 * @param gained the units booked less those cancelled, by span
 * @param fullest the resource with the highest load for its capacity
 * @param load what the fullest resource had to serve, after upgrades
 * @param shown the units that showed up, by class. It is kept only if they are known and some may not have fitted
 * @param capacities the capacity of the fullest resource. If {@code shown} is kept or resources are pooled, it has the
 *     capacities of all resources
 * @param paid the mean fare of each class whose penalty depends on its fare. It is kept only with {@code shown}
 * @param gainedBy {@code gained} for each class. It is kept only where a booking can cover several periods
 * @param takings each class's units and fares, kept under the same condition as {@code gainedBy}
 */
public record FinalFigures(
        long sold,
        double revenue,
        long demand,
        boolean censored,
        Curve asked,
        Curve gained,
        String fullest,
        Load load,
        Map<String, Double> shown,
        Map<String, Overrides.Capacity> capacities,
        Map<String, Double> paid,
        Map<String, Curve> gainedBy,
        Map<String, Takings> takings) {

    /** Bounds the size of the stored value. With more classes than this, the penalties are not kept. */
    private static final int MOST_CLASSES = 1_000;

    /** From a period's counters, and the model that it was sold under. */
    public static FinalFigures of(NetworkModel model, PeriodView books) {
        long sold = 0;
        long demand = 0;
        Revenue revenue = Revenue.NONE;
        boolean censored =
                model.ladders().count() > 0 || Tally.hideDemand(books.tallies().values());
        double[] asked = new double[Spans.COUNT];
        double[] gained = new double[Spans.COUNT];
        Map<String, Double> shown = new TreeMap<>();
        Map<String, Double> paid = new TreeMap<>();
        for (Map.Entry<String, Tally> each : books.tallies().entrySet()) {
            Tally tally = each.getValue();
            sold += tally.held();
            demand += tally.asked().flow().units();
            revenue = revenue.plus(Revenue.ofTally(model, each.getKey(), tally));
            for (int span = 0; span < Spans.COUNT; span++) {
                asked[span] += tally.asked().flow().curve().get(span);
                gained[span] += tally.booked().curve().get(span)
                        - tally.cancelled().curve().get(span);
            }
            if (tally.held() > 0) {
                shown.put(each.getKey(), tally.shown());
                if (model.products().any()) {
                    paid.put(each.getKey(), tally.meanFare(0));
                }
            }
        }
        IntToDoubleFunction served = model.served(books.booked(model));
        int row = fullestRow(model, served);
        boolean denied =
                served.applyAsDouble(row) > model.capacity(row) && books.knowsDenials() && shown.size() <= MOST_CLASSES;
        Map<String, Overrides.Capacity> capacities = new TreeMap<>();
        for (int r = 0; r < model.resources(); r++) {
            if (denied || model.upgrades().apply() || r == row / model.dimensions()) {
                capacities.put(
                        model.resourceId(r),
                        capacity(
                                model.capacity(model.row(r, 0)),
                                model.dimensions() == 1 ? null : model.capacity(model.row(r, 1))));
            }
        }
        Map<String, Curve> gainedBy = new TreeMap<>();
        Map<String, Takings> takings = new TreeMap<>();
        for (int c = 0; model.products().any() && c < model.classes(); c++) {
            String id = model.bookingClass(c).id();
            Tally tally = books.tally(books.period(), id);
            gainedBy.put(id, tally.gained());
            takings.put(id, Takings.of(tally));
        }
        int fullest = row / model.dimensions();
        return new FinalFigures(
                sold,
                revenue.net(),
                demand,
                censored,
                Curve.of(asked),
                Curve.of(gained),
                model.resourceId(fullest),
                new Load(
                        served.applyAsDouble(model.row(fullest, 0)),
                        model.dimensions() == 1 ? 0 : served.applyAsDouble(model.row(fullest, 1))),
                denied ? shown : Map.of(),
                capacities,
                denied ? paid : Map.of(),
                gainedBy,
                takings);
    }

    /** The first of the rows that have the most to serve for their capacity. */
    public static int fullestRow(NetworkModel model, IntToDoubleFunction served) {
        return IntStream.range(0, model.rows())
                .boxed()
                .max(Comparator.comparingDouble(
                        row -> served.applyAsDouble(row) == 0 ? 0 : served.applyAsDouble(row) / model.capacity(row)))
                .orElseThrow();
    }

    /** A capacity in units or, with a volume, of cargo. */
    public static Overrides.Capacity capacity(double weight, @Nullable Double volume) {

        return new Overrides.Capacity(volume == null ? new Space.Units(weight) : new Space.Cargo(weight, volume), null);
    }
}
