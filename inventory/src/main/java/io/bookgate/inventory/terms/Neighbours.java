package io.bookgate.inventory.terms;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.PeriodDate;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The alternatives to one period's ladders. When some are stopped or sold out, their customers come to this period,
 * which is then sold as if its demand were that much higher. Only the nearest alternatives count, so a decision costs
 * the same however many departures the day has. The relation is mutual, so these are also the ladders that react to
 * this period.
 */
public final class Neighbours {
    /** How many earlier departures count as neighbours, and how many later ones. */
    private static final int DEPARTURES = 3;

    /** How many of the market's ladders on each side count within the period, where they may represent departures. */
    private static final int OWN_LADDERS = 6;

    /** How many of the market's ladders on each side count in another period, where they are cabins or products. */
    private static final int OTHER_LADDERS = 2;

    /** Keeps the pressure finite where a ladder's own share is next to nothing. */
    private static final double LEAST_LEFT = 0.01;

    private final NetworkModel model;
    private final MarketIndex markets;
    private final String period;
    private final Map<Integer, List<Neighbour>> byLadder = new ConcurrentHashMap<>(2);

    /**
     * Another ladder of the period, or a ladder of another period of its day.
     *
     * @param time the time of day of that other period; null within the period itself
     * @param share its share of the combined sales of the ladder and all its neighbours
     */
    public record Neighbour(String period, @Nullable LocalTime time, int ladder, double share) {}

    Neighbours(NetworkModel model, MarketIndex markets, String period) {
        this.model = model;
        this.markets = markets;
        this.period = period;
    }

    /**
     * A ladder's neighbours, with the nearest departures first. There are none if the learner has found that customers
     * do not move.
     */
    public List<Neighbour> of(int ladder) {
        MarketIndex.Market market = markets.of(ladder);
        return market == null ? List.of() : byLadder.computeIfAbsent(ladder, unused -> find(market, ladder));
    }

    /** The other periods in which any ladder has neighbours. */
    public List<String> periods() {
        return all().filter(each -> each.time() != null)
                .map(Neighbour::period)
                .distinct()
                .toList();
    }

    Stream<Neighbour> all() {
        return IntStream.range(0, markets.isEmpty() ? 0 : model.ladders().count())
                .boxed()
                .flatMap(ladder -> of(ladder).stream());
    }

    /** At a time of day that the controls do not know, a period has no neighbours but its own ladders. */
    private List<Neighbour> find(MarketIndex.Market market, int ladder) {
        Timetable.Period own = model.timetable().of(period);
        PeriodDate date = own.date();
        LocalTime time = date == null ? null : date.time();
        Map<Integer, Double> shares = time == null ? null : market.byTime().get(time);
        if (date == null
                || time == null
                || shares == null
                || !runs(date.date(), time)
                || !at(date.date(), time).identity().equals(own.identity())) {
            return weighed(market, ladder, market.overall(), List.of());
        }
        List<Neighbour> elsewhere = new ArrayList<>();
        for (LocalTime other : nearest(market, date.date(), time)) {
            elsewhere.addAll(among(
                    id(date.date(), other),
                    other,
                    market.around(ladder, OTHER_LADDERS),
                    requireNonNull(market.byTime().get(other))));
        }
        return weighed(market, ladder, shares, elsewhere);
    }

    private List<LocalTime> nearest(MarketIndex.Market market, LocalDate day, LocalTime time) {
        return Stream.concat(
                        firstRunning(day, market.byTime().headMap(time, false).descendingKeySet()),
                        firstRunning(day, market.byTime().tailMap(time, false).keySet()))
                .sorted(Comparator.comparing(
                        other -> Duration.between(time, other).abs()))
                .toList();
    }

    private Stream<LocalTime> firstRunning(LocalDate day, Collection<LocalTime> times) {
        return times.stream().filter(time -> runs(day, time)).limit(DEPARTURES);
    }

    /**
     * Whether a departure runs on a day. One whose time a clock change skips does not, since its id names a later one.
     */
    private boolean runs(LocalDate day, LocalTime time) {
        PeriodDate date = at(day, time).date();
        return date != null && time.equals(date.time()) && model.network().scheduled(date) != null;
    }

    private Timetable.Period at(LocalDate day, LocalTime time) {
        return model.timetable().of(id(day, time));
    }

    private static String id(LocalDate day, LocalTime time) {
        return day.atTime(time).toString();
    }

    private static List<Neighbour> among(
            String period, @Nullable LocalTime time, List<Integer> ladders, Map<Integer, Double> shares) {
        return ladders.stream()
                .filter(shares::containsKey)
                .map(ladder -> new Neighbour(period, time, ladder, requireNonNull(shares.get(ladder))))
                .toList();
    }

    /** The period's other ladders and those elsewhere, with shares that add up to 1 with the ladder's own. */
    private List<Neighbour> weighed(
            MarketIndex.Market market, int ladder, Map<Integer, Double> shares, List<Neighbour> elsewhere) {
        if (!shares.containsKey(ladder)) {
            return List.of();
        }
        List<Neighbour> choice = new ArrayList<>(among(period, null, market.around(ladder, OWN_LADDERS), shares));
        choice.addAll(elsewhere);
        double all = choice.stream().mapToDouble(Neighbour::share).sum();
        return choice.stream()
                .filter(each -> each.time() != null || each.ladder() != ladder)
                .map(each -> new Neighbour(each.period(), each.time(), each.ladder(), each.share() / all))
                .toList();
    }

    /** The closeness of a ladder's market: from 0, where customers do not move, to nearly 1. */
    public double closeness(int ladder) {
        MarketIndex.Market market = markets.of(ladder);
        return market == null ? 0 : market.closeness();
    }

    /** A ladder's demand as a multiple of its usual demand, given which neighbours have nothing to sell. */
    public double pressure(int ladder, Predicate<Neighbour> isGone) {
        double gone = 0;
        for (Neighbour neighbour : of(ladder)) {
            gone += isGone.test(neighbour) ? neighbour.share() : 0;
        }
        return gone > 0 ? Math.pow(Math.max(LEAST_LEFT, 1 - gone), -closeness(ladder)) : 1;
    }
}
