package io.bookgate.analysis.outlook;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.books.Takings;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.lp.Service;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Space;
import java.time.Instant;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a closed period turned out, whether its counters are still kept or not.
 *
 * @param model with the capacities that it had
 * @param revenue as {@link Service#revenue} has it
 */
public record ClosedResult(
        NetworkModel model,
        FinalFigures figures,
        double revenue,
        PeriodNotes.@Nullable Closing closing,
        PeriodView.Source source) {
    /** Null unless the period has closed, and if it was freed without its final figures. */
    public static @Nullable ClosedResult of(Sale sale, PeriodNotes notes) {
        PeriodView books = sale.period();
        if (!books.status().closed()) {
            return null;
        }
        // Its own terms would be compiled for nothing.
        NetworkModel model = Basis.of(null, sale.snapshot().rulebook().settingsFor(books.period()))
                .applyTo(sale.snapshot()
                        .model()
                        .timetable()
                        .of(books.period())
                        .variant()
                        .model());
        FinalFigures figures = books.status().kept() ? FinalFigures.of(model, books) : notes.figures();
        if (figures == null) {
            return null;
        }
        NetworkModel sold = model.with(figures.capacities());
        double penalties = figures.shown().isEmpty()
                ? 0
                : Service.penalties(
                        sold,
                        c -> figures.shown().getOrDefault(sold.bookingClass(c).id(), 0.0),
                        c -> figures.paid().getOrDefault(sold.bookingClass(c).id(), sold.fare(c)));
        return new ClosedResult(sold, figures, figures.revenue() - penalties, notes.closing(), books.source());
    }

    /** Whether a period was over before the gate first heard of it, and no load has told of it. Its zeros mean nothing. */
    public static boolean wasMissed(Sale sale, Instant now) {
        return sale.period().status() == PeriodStatus.UNOPENED
                && sale.snapshot().model().timetable().isOverdue(sale.period().period(), now);
    }

    /** Whether it has all of the period's sales. */
    public boolean isComplete() {
        return source != PeriodView.Source.PARTIAL_EXPORT;
    }

    /** The units on its books. A room whose guest did not come was not occupied, and is none of them. */
    public long sold() {
        return figures.takings().isEmpty()
                ? figures.sold()
                : figures.takings().values().stream().mapToLong(Takings::units).sum();
    }

    /** Null unless bookings run over periods, and if the period was freed without them. */
    public @Nullable Takings takings(String classId) {
        return figures.takings().get(classId);
    }

    /** What its fullest resource had to serve beyond its capacity. Of cargo, that is the weight. */
    public double oversoldBy() {
        return Math.max(0, figures.load().weight() - capacityOfFullest().in(0));
    }

    private Space capacityOfFullest() {
        return requireNonNull(
                requireNonNull(figures.capacities().get(figures.fullest())).capacity());
    }

    /** The share of its capacity that was sold: of all resources if they are pooled, or else of the fullest. */
    public double load() {
        if (model.upgrades().apply()) {
            return Projection.share(
                    (double) sold(),
                    figures.capacities().values().stream()
                            .mapToDouble(own -> requireNonNull(own.capacity()).in(0))
                            .sum());
        }
        Space capacity = capacityOfFullest();
        return IntStream.range(0, capacity.dimensions())
                .mapToDouble(dimension -> Projection.share(figures.load().in(dimension), capacity.in(dimension)))
                .max()
                .orElseThrow();
    }
}
