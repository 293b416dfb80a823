package io.bookgate.analysis.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.ClosedResult;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.lp.Service;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One period's books, at three levels of detail. */
public final class PeriodReport {
    private final NetworkView snapshot;
    private final PeriodView books;
    private final String period;
    private final Terms terms;
    private final NetworkModel model;
    private final Instant now;
    private final IntToDoubleFunction booked;

    /** By row, what it has to serve once upgrades are made. */
    private final IntToDoubleFunction served;

    public record Heading(String network, String period, String status, long limitsVersion) {}

    public record ForSale(
            @JsonUnwrapped Heading heading,
            Map<String, ClassForSale> classes,
            Map<String, ResourceSold> resources,
            @JsonInclude(NON_EMPTY) Map<String, FareOnOffer> ladders) {}

    public record FareOnOffer(
            @JsonProperty("class") @Nullable String classId,
            @Nullable Number fare,
            long available) {}

    public record ClassForSale(
            long available,
            long sold,
            @Nullable Number fare,
            @JsonInclude(NON_NULL) @Nullable String reason,
            @JsonInclude(NON_NULL) @Nullable Long held) {}

    public record ResourceSold(
            @Nullable Object sold, @Nullable Object oversoldBy) {}

    public record Summary(
            @JsonUnwrapped Heading heading,
            boolean overridden,
            @Nullable Long sold,
            @Nullable Number revenue,
            ResourceBooks fullest) {

        /** For a period whose sales are not known. */
        Summary withoutSales() {
            return new Summary(heading, overridden, null, null, fullest);
        }
    }

    public record Detail(
            @JsonUnwrapped Summary summary,
            List<ClassBooks> classes,
            List<ResourceBooks> resources,
            @JsonInclude(NON_EMPTY) Map<String, FareOnOffer> ladders) {}

    public record ClassBooks(
            String id,
            long available,
            long sold,
            long demand,
            long cancelled,
            long noShows,
            boolean manual,
            @Nullable Number limit,
            @Nullable Number used) {}

    /** Each amount is a number or, for cargo, a {@link WeightAndVolume}. */
    public record ResourceBooks(
            String id,
            @Nullable Object sold,
            @Nullable Object capacity,
            @Nullable Object ceiling,
            @Nullable Object oversoldBy) {}

    public record WeightAndVolume(
            @Nullable Number weight, @Nullable Number volume) {}

    public PeriodReport(Sale sale, Instant now) {
        this.now = now;
        snapshot = sale.snapshot();
        books = sale.period();
        period = books.period();
        terms = snapshot.rulebook().termsFor(period);
        model = terms.model();
        booked = books.booked(model);
        served = model.served(booked);
    }

    /** Overrides as a report shows them: null if they set nothing. */
    public static @Nullable Overrides ifAny(@Nullable Overrides overrides) {
        return overrides == null || overrides.settings().isEmpty() ? null : overrides;
    }

    public ForSale availability(Stamp stamp, int quantity) {
        Availability available = Availability.of(snapshot.rulebook(), books, period, stamp, now);
        Map<String, ClassForSale> classes = new LinkedHashMap<>();
        for (int c = 0; c < model.classes(); c++) {
            String id = model.bookingClass(c).id();
            Tally tally = books.tally(period, id);
            int most = available.of(c);
            Reason reason = most < quantity ? available.refusal(c, quantity) : null;
            classes.put(
                    id,
                    new ClassForSale(
                            most,
                            tally.held(),
                            Rounded.plain(model.fare(c)),
                            reason == null ? null : reason.word(),
                            tally.holds().live() == 0 ? null : tally.holds().live()));
        }
        Map<String, ResourceSold> resources = new LinkedHashMap<>();
        for (int r = 0; r < model.resources(); r++) {
            resources.put(model.resourceId(r), new ResourceSold(space(r, booked), space(r, this::oversoldBy)));
        }
        return new ForSale(heading(), classes, resources, ladders(available, quantity));
    }

    private Map<String, FareOnOffer> ladders(Availability available, int quantity) {
        Map<String, FareOnOffer> ladders = new LinkedHashMap<>();
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            int c = available.cheapestOpen(ladder, quantity);
            ladders.put(model.ladders().id(ladder), c < 0 ? new FareOnOffer(null, null, 0) : offer(available, c));
        }
        return ladders;
    }

    /** The cheapest class that is open. */
    @Nullable
    FareOnOffer cheapestOffer() {
        Availability available = Availability.of(snapshot.rulebook(), books, period, Stamp.NONE, now);
        int cheapest = -1;
        for (int c = 0; c < model.classes(); c++) {
            if ((cheapest < 0 || model.fare(c) < model.fare(cheapest)) && available.refusal(c, 1) == null) {
                cheapest = c;
            }
        }
        return cheapest < 0 ? null : offer(available, cheapest);
    }

    private FareOnOffer offer(Availability available, int c) {
        return new FareOnOffer(model.bookingClass(c).id(), Rounded.plain(model.fare(c)), available.of(c));
    }

    double load() {
        return Projection.load(model, booked);
    }

    Summary summary() {
        int fullest = FinalFigures.fullestRow(model, served);
        long sold = 0;
        for (Tally tally : books.tallies().values()) {
            sold += tally.held();
        }
        Revenue earned = Service.revenue(model, books.status(), books.tallies());
        double revenue = (books.knowsDenials() ? earned : earned.withPenalties(0)).net();
        boolean overridden = snapshot.rulebook().overridesFor(period) != null;
        return new Summary(
                heading(), overridden, sold, Rounded.plain(revenue), resource(fullest / model.dimensions(), served));
    }

    /** The summary of a freed period, whose counters are gone. */
    Summary summary(ClosedResult result) {
        FinalFigures figures = result.figures();
        Space capacity = requireNonNull(
                requireNonNull(figures.capacities().get(figures.fullest())).capacity());
        int dimensions = capacity.dimensions();
        NetworkModel sold = result.model();
        int r = sold.resourceNumber(figures.fullest());
        return new Summary(
                heading(),
                snapshot.overridesOf(period) != null,
                figures.sold(),
                Rounded.plain(result.revenue()),
                new ResourceBooks(
                        figures.fullest(),
                        amount(dimensions, figures.load()::in),
                        amount(dimensions, capacity::in),
                        amount(
                                dimensions,
                                d -> r < 0 || d >= sold.dimensions() ? capacity.in(d) : sold.ceiling(sold.row(r, d))),
                        amount(dimensions, d -> Math.max(0, figures.load().in(d) - capacity.in(d)))));
    }

    public Detail detail() {
        Availability available = Availability.of(snapshot.rulebook(), books, period, Stamp.NONE, now);
        Set<String> manual = snapshot.manualLimits(period).keySet();
        List<ClassBooks> classes = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            String id = model.bookingClass(c).id();
            Tally tally = books.tally(period, id);
            classes.add(new ClassBooks(
                    id,
                    available.of(c),
                    tally.held(),
                    tally.asked().flow().units(),
                    tally.cancelled().units(),
                    tally.noShows(),
                    manual.contains(id),
                    Rounded.plain(terms.limit(c)),
                    Rounded.plain(tally.sold())));
        }
        List<ResourceBooks> resources = IntStream.range(0, model.resources())
                .mapToObj(r -> resource(r, booked))
                .toList();
        return new Detail(summary(), classes, resources, ladders(available, 1));
    }

    private Heading heading() {
        return new Heading(snapshot.network().id(), period, status(), terms.version());
    }

    /** A listed period is open while it is on sale, with or without a booking. */
    public String status() {
        Timetable timetable = model.timetable();
        boolean open =
                books.status() == PeriodStatus.OPEN || (timetable.listsPeriods() && timetable.isOnSale(period, now));
        return books.status().closed() ? "closed" : open ? "open" : "unopened";
    }

    /** Whether it takes bookings now, if it has room. */
    boolean isOnSale() {
        return !books.status().closed()
                && model.timetable().isOnSale(period, now)
                && !snapshot.rulebook().isStopped(period);
    }

    private ResourceBooks resource(int r, IntToDoubleFunction sold) {
        return new ResourceBooks(
                model.resourceId(r),
                space(r, sold),
                space(r, model::capacity),
                space(r, model::ceiling),
                space(r, this::oversoldBy));
    }

    private double oversoldBy(int row) {
        return Math.max(0, served.applyAsDouble(row) - model.capacity(row));
    }

    private @Nullable Object space(int resource, IntToDoubleFunction ofRow) {
        return amount(model.dimensions(), d -> ofRow.applyAsDouble(model.row(resource, d)));
    }

    /** A number or, for cargo, a {@link WeightAndVolume}. */
    public static @Nullable Object amount(int dimensions, IntToDoubleFunction in) {
        Number first = Rounded.plain(in.applyAsDouble(0));
        return dimensions == 1 ? first : new WeightAndVolume(first, Rounded.plain(in.applyAsDouble(1)));
    }
}
