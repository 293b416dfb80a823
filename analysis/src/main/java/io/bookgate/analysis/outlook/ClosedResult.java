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
 * @param model the network, with the capacities that the period had
 * @param revenue as {@link Service#revenue} has it
 */
public record ClosedResult(
        NetworkModel model,
        FinalFigures figures,
        double revenue,
        PeriodNotes.@Nullable Closing closing,
        PeriodView.Source source) {
    /** Returns null if the period has not closed, or if it was freed without its final figures. */
    public static @Nullable ClosedResult of(Sale sale, PeriodNotes notes) {
        PeriodView books = sale.period();
        if (!books.status().closed()) {
            return null;
        }
        // Asking the rulebook for the period's terms would compile them, and only the model is needed.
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

    /**
     * Whether a period ended before the gate first heard of it, and was never loaded from an export. Its counters are
     * then zero because its sales are unknown.
     */
    public static boolean wasMissed(Sale sale, Instant now) {
        return sale.period().status() == PeriodStatus.UNOPENED
                && sale.snapshot().model().timetable().isOverdue(sale.period().period(), now);
    }

    /** Whether it has all of the period's sales. */
    public boolean isComplete() {
        return source != PeriodView.Source.PARTIAL_EXPORT;
    }

    /** The units on the books. A hotel's no-shows are left out, since their rooms were not occupied. */
    public long sold() {
        return figures.takings().isEmpty()
                ? figures.sold()
                : figures.takings().values().stream().mapToLong(Takings::units).sum();
    }

    /** A class's units and fares. Null unless bookings can cover several periods, or if they were not kept. */
    public @Nullable Takings takings(String classId) {
        return figures.takings().get(classId);
    }

    /** How far the fullest resource's load exceeded its capacity. For cargo, this is the weight. */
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
