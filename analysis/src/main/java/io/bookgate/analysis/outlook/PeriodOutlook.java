package io.bookgate.analysis.outlook;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.inventory.watch.OffSaleSpells;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.PublishedForecast;
import io.bookgate.optimizer.projection.DemandOutlook;
import io.bookgate.optimizer.projection.ProjectedBooks;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.optimizer.projection.Turnout;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.DemandForecast;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One period that has not closed, against its forecast. Each part is worked out when it is first asked for. */
public final class PeriodOutlook {
    /**
     * A forecast of more demand than this is ignored. No period has so many requests, and they could not be simulated.
     */
    private static final double MOST_DEMAND = 10.0 * Bounds.DEMAND;

    private final Rulebook rules;
    private final PeriodView books;
    private final Terms terms;
    private final Instant now;
    private final Availability availability;
    private final Forecast withoutEvent;
    private final Forecast usual;
    private final TimeLeft present;
    private final double daysLeft;
    private final DemandOutlook demand;
    private @Nullable ProjectedBooks projectedBooks;
    private @Nullable Projection projection;
    private @Nullable OpenStays stays;
    private @Nullable Forecast bookable;

    public PeriodOutlook(Rulebook rules, PeriodView books, Instant now) {
        this(rules, books, now, null);
    }

    /** The same period under other rules from now on. What was on sale until now stays as it was. */
    public PeriodOutlook under(Rulebook changed) {
        return new PeriodOutlook(changed, books, now, this);
    }

    private PeriodOutlook(Rulebook rules, PeriodView books, Instant now, @Nullable PeriodOutlook untilNow) {
        this.rules = rules;
        this.books = books;
        this.now = now;
        String period = books.period();
        terms = rules.termsFor(period);
        availability = Availability.of(rules, books, period, Stamp.NONE, now);
        DemandFactor factor = DemandFactor.of(rules.model(), period, rules.overridesFor(period));
        withoutEvent = published(rules, period, factor.latest());
        Forecast stated = under(factor);
        present = LadderOffers.present(rules, books, period, now);
        daysLeft = books.status().closed() ? 0 : timeLeft(stated);
        Rulebook rulesSoFar = untilNow == null ? rules : untilNow.rules;
        Availability offeredSoFar = untilNow == null ? availability : untilNow.availability;
        Ledger watched = books.status().closed()
                ? books
                : OffSaleSpells.asOf(rulesSoFar, books, period, present.withDays(daysLeft));
        Function<Forecast, DemandOutlook> against = forecast -> new DemandOutlook(
                forecast,
                c -> watched.tally(period, terms.model().bookingClass(c).id()),
                daysLeft,
                ladder -> offeredSoFar.cheapestOpen(ladder, 1),
                this::pressure);
        usual = factor.undated() == 1 ? stated : under(asFarAsSeen(factor, against));
        demand = against.apply(usual);
    }

    /**
     * Estimates how much of an undated demand factor applied in the past, since nothing says when it was set. Any pace
     * so far between the usual and that factor is attributed to the factor. So a period is not called slow for having
     * sold as usual, and its forecast is not raised twice for having sold more.
     */
    private DemandFactor asFarAsSeen(DemandFactor factor, Function<Forecast, DemandOutlook> against) {
        DemandOutlook never = against.apply(under(factor.withUndated(1, daysLeft)));
        double gap = against.apply(under(factor)).expected() - never.expected();
        double share = Math.abs(gap) > 1e-9 ? Math.max(0, Math.min(1, (never.seen() - never.expected()) / gap)) : 1;
        return factor.withUndated(1 + share * (factor.undated() - 1), daysLeft);
    }

    /**
     * Applies a demand factor. The forecast is split wherever the factor changes, so that each value affects only the
     * demand after it was set.
     */
    private Forecast under(DemandFactor factor) {
        if (factor.isNone()) {
            return withoutEvent;
        }
        double[] edges = DoubleStream.concat(
                        IntStream.rangeClosed(0, withoutEvent.steps()).mapToDouble(withoutEvent::daysBefore),
                        factor.steps().stream().mapToDouble(Overrides.DemandStep::daysBefore))
                .filter(days -> days <= withoutEvent.daysBefore(0))
                .distinct()
                .boxed()
                .sorted(Comparator.reverseOrder())
                .mapToDouble(days -> days)
                .toArray();
        return factor.applyTo(edges.length > 1 ? withoutEvent.onSteps(edges) : withoutEvent);
    }

    private double pressure(int ladder) {
        return availability.pressure(model().ladders().classes(ladder)[0]);
    }

    /** The forecast that came with the period's controls or, failing that, the one that the network file states. */
    private static Forecast published(Rulebook rules, String period, double factor) {
        NetworkModel model = rules.termsFor(period).model();
        Controls controls = rules.controlsFor(period);
        DemandForecast published = controls == null ? null : controls.forecast();
        Forecast plain = PublishedForecast.read(
                published != null ? published : PublishedForecast.write(Forecast.stated(model)), model);
        return Math.max(1, factor) * plain.total() <= MOST_DEMAND ? plain : plain.on(model, 0);
    }

    /**
     * The days left to sell. They come from the clock, unless the period has no date or its requests show that the sale
     * is further on. Requests tell only the span of time, so within that span this picks the moment at which the pace
     * is nearest to the usual.
     */
    private double timeLeft(Forecast expected) {
        int horizon = model().network().horizonDays();
        int latest = Spans.within(horizon) - 1;
        long asked = 0;

        for (Tally tally : books.tallies().values()) {
            Curve curve = tally.asked().flow().curve();
            asked += tally.asked().flow().units();

            for (int span = 0; span < latest; span++) {
                latest = curve.get(span) > 0 ? span : latest;
            }
        }
        double early = Spans.to(latest, horizon);
        if (present.isKnown() && (present.days() < early || early == horizon)) {
            return Math.min(horizon, present.days());
        }
        double late = requestsHaveTimes() ? Spans.from(latest) : 0;
        while (asked > 0 && early - late > 0.01) {
            double middle = (early + late) / 2;
            if (IntStream.range(0, model().classes())
                            .mapToDouble(c -> expected.between(c, horizon, middle))
                            .sum()
                    < asked) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return early;
    }

    private boolean requestsHaveTimes() {
        return books.tallies().values().stream()
                .anyMatch(tally -> tally.asked().flow().curve().length() > 0);
    }

    /** Whether anything tells how far the sale has come. If not, there is no pace. */
    public boolean isTimed() {
        return present.isKnown() || requestsHaveTimes();
    }

    Instant now() {
        return now;
    }

    public Rulebook rules() {
        return rules;
    }

    public PeriodView books() {
        return books;
    }

    public Terms terms() {
        return terms;
    }

    public NetworkModel model() {
        return terms.model();
    }

    public Tally tally(int c) {
        return books.tally(books.period(), model().bookingClass(c).id());
    }

    /** What is on the books of a row. */
    public double load(int row) {
        return books.booked(model()).applyAsDouble(row);
    }

    /** For each row, how much of what is on the books is expected to show up. */
    public double[] arriving() {
        return projectedBooks().arriving();
    }

    public Availability availability() {
        return availability;
    }

    /** The time left by which the gate would price a request that came now; NaN for a period without a date. */
    double daysBefore() {
        return rules.daysBefore(books.period(), books.period(), Stamp.NONE, now);
    }

    /** The exact time left that the forecast goes by. */
    public double daysLeft() {
        return daysLeft;
    }

    /** Whether it takes bookings now, if it has room. */
    public boolean isOnSale() {
        return !books.status().closed()
                && model().timetable().isOnSale(books.period(), now)
                && !rules.isStopped(books.period());
    }

    /** False if no demand has been learned or stated. */
    public boolean hasForecast() {
        return usual.total() > 0;
    }

    /** The forecast before any booking, under the period's demand factor. */
    public Forecast usual() {
        return usual;
    }

    /** The forecast before any booking, without the demand factor. */
    public Forecast withoutEvent() {
        return withoutEvent;
    }

    /** Whether the period's prices go by the whole days left. */
    public boolean goesByWholeDays() {
        return present.wholeDays();
    }

    public DemandOutlook demand() {
        return demand;
    }

    ProjectedBooks projectedBooks() {
        if (projectedBooks == null) {
            projectedBooks = new ProjectedBooks(demand.toCome(), books.tallies(), books.loads(), this::pressure);
        }
        return projectedBooks;
    }

    /**
     * Who will show up if nobody is refused while there is room. {@code times} scales each class's remaining demand.
     */
    public Turnout turnout(IntToDoubleFunction times) {
        OpenStays open = stays();
        return new Turnout(
                demand.toCome(),
                projectedBooks(),
                c -> terms.stops(c) ? 0 : times.applyAsDouble(c) * (open == null ? 1 : open.underSettings(c)));
    }

    /** Null unless the period is a night. */
    private @Nullable OpenStays stays() {
        PeriodDate date = rules.model().timetable().of(books.period()).date();
        if (stays == null && date != null && model().products().any()) {
            stays = new OpenStays(rules, date.date(), books, daysLeft);
        }
        return stays;
    }

    /**
     * The remaining demand, less the stays that cannot be booked. One night's terms alone do not reveal those stays.
     */
    private Forecast bookable() {
        if (bookable == null) {
            OpenStays open = stays();
            Forecast all = demand.toCome();
            bookable = open == null ? all : all.on(all.model(), c -> open.underLimits(c, all.of(c)));
        }
        return bookable;
    }

    private long seed() {
        return rules.model().timetable().of(books.period()).identity().hashCode();
    }

    /** Projects the period to its close under the terms in force. */
    public Projection projection() {
        if (projection == null) {
            projection = project(terms, 1);
        }
        return projection;
    }

    /** What a typical period earns under these terms, starting from empty books. */
    double usualRevenue() {
        Forecast whole = new DemandOutlook(
                        usual, c -> Tally.NONE, model().network().horizonDays(), ladder -> -1, ladder -> 1)
                .toCome();
        return new Projection(
                        whole,
                        terms,
                        new ProjectedBooks(whole, Map.of(), Map.of(), ladder -> 1),
                        present.wholeDays(),
                        seed(),
                        1)
                .revenue()
                .mean();
    }

    /** Projects the period under the given terms, with {@code effort} times the usual number of draws. */
    public Projection project(Terms other, int effort) {
        return new Projection(bookable(), other, projectedBooks(), present.wholeDays(), seed(), effort);
    }
}
