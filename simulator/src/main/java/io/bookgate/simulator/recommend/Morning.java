package io.bookgate.simulator.recommend;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.rates.FareRows;
import io.bookgate.analysis.rates.FareSheet;
import io.bookgate.analysis.rates.Prices;
import io.bookgate.analysis.rates.RateRows;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.analysis.rates.StayPrice;
import io.bookgate.history.bookings.History;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Stay;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of a network on one morning, rebuilt from its export. Nothing that happened on that day or later is used.
 * Only one thread may use it at a time.
 */
public final class Morning {
    private final Network network;
    private final History history;
    private final LocalDate asOf;
    private final Instant now;
    private final PostedRates posted;

    /** The day after the latest booking, or {@code asOf} if there is none. Sales from then on are unknown. */
    private final LocalDate reach;

    private final ObservedDemand played;
    private final List<Aggregate> past;
    private final ExportedBooks earlier;

    private Morning(Network network, History history, LocalDate asOf, PostedRates posted) {
        this.network = network;
        this.history = history;
        this.asOf = asOf;
        this.posted = posted;
        now = start(network, asOf);
        LocalDate latest = latestBooking(network, history);
        reach = latest == null ? asOf : latest.plusDays(1);
        played = ObservedDemand.until(network, history, start(network, reach), now);
        past = played.aggregates();
        earlier = new ExportedBooks(history, network.timeZone(), asOf, reach);
    }

    /** The day after the export's latest booking. */
    public static LocalDate after(Network network, History history) {
        LocalDate latest = latestBooking(network, history);
        if (latest == null) {
            throw new InputException("the export does not say when its bookings were made. Say which column does with"
                    + " --column booked_at=HEADING, or give the morning with --as-of DATE.");
        }
        return latest.plusDays(1);
    }

    private static @Nullable LocalDate latestBooking(Network network, History history) {
        Instant latest = history.latestEntry();
        return latest == null ? null : LocalDate.ofInstant(latest, network.timeZone());
    }

    private static Instant start(Network network, LocalDate day) {
        return day.atStartOfDay(network.timeZone()).toInstant();
    }

    /**
     * Rebuilds the morning of {@code asOf}. A hotel always uses the policy {@code adaptive}, whatever its file says.
     */
    public static Morning of(Network network, History history, LocalDate asOf, PostedRates posted) {
        Network planned = network.toBuilder()
                .mode(Network.Mode.LIVE)
                .policy(network.stays() == null ? network.policy() : Policy.ADAPTIVE)
                .build();
        return new Morning(planned, history.before(start(network, asOf)), asOf, posted);
    }

    /** The day of the latest booking before this morning; null if there is none, or the export dates none. */
    public @Nullable LocalDate latestBooking() {
        return latestBooking(network, history);
    }

    /** How many periods have been learned from. */
    public int periodsLearned() {
        return past.size();
    }

    /** A hotel's recommended rates for this many nights, starting with tonight. */
    public RateSheet rates(int days) {
        DateRange nights = next(days);
        return new RateRows(planned(Prices.needed(nights).to()), posted, now).sheet(nights, earlier);
    }

    /** The recommended fares for the periods of this many days, starting with today. */
    public FareSheet fares(int days) {
        return new FareRows(planned(next(days).to()), earlier, now).sheet(next(days));
    }

    /** Quotes a stay. Without a room type it quotes the lowest type, with upgrades where they are needed. */
    public StayPrice quote(@Nullable String roomType, LocalDate arrival, int nights, int rooms) {
        Stay stay = RateRows.stay(requireNonNull(network.stays()), roomType, arrival, nights, rooms);
        DateRange covered = new DateRange(arrival, arrival.plusDays(nights - 1));
        return new RateRows(planned(Prices.needed(covered).to()), posted, now).quote(stay);
    }

    /** Measures how accurate a hotel's forecasts would have been on a few earlier mornings. */
    public PastForecasts pastForecasts() {
        return new ForecastTrial(network, earlier, reach)
                .run(morning -> new Morning(
                                network, history.beforeByItsGuesses(start(network, morning)), morning, PostedRates.NONE)
                        .forecasts(ForecastTrial.NIGHTS));
    }

    /** Forecasts the hotel's occupied rooms for each of the next {@code days} nights, without solving any controls. */
    List<Interval> forecasts(int days) {
        NetworkModel model = new NetworkModel(network);
        BooksReader books = new PlayedBooks(played, model, ForecastsAlone.of(model, past, next(days)));
        return next(days)
                .days()
                .map(night -> new PeriodOutlook(
                                books.snapshot().rulebook(),
                                books.period(night.toString()).period(),
                                now)
                        .turnout(c -> 1)
                        .all()
                        .units())
                .toList();
    }

    private DateRange next(int days) {
        return new DateRange(asOf, asOf.plusDays(days - 1));
    }

    private Situation situation() {
        return new Situation(network, past, List.of(), List.of(), Situation.DEFAULT_SEED);
    }

    /**
     * Returns the books, under controls that are planned up to a date. A period that has bookings in the export is on
     * sale, even if the schedule lacks it.
     */
    private BooksReader planned(LocalDate until) {
        return new PlayedBooks(
                played,
                network.stays() == null ? NetworkModel.forHistory(network) : new NetworkModel(network),
                Planner.withForecasts(situation().withPosted(posted).until(until))
                        .all());
    }
}
