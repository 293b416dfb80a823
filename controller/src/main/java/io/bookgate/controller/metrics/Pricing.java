package io.bookgate.controller.metrics;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.outlook.MovingSales;
import io.bookgate.analysis.rates.RateLevel;
import io.bookgate.controller.gate.state.StateUnavailableException;
import io.bookgate.controller.query.UnknownNetworkException;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Scope;
import java.lang.ref.WeakReference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The metrics of each network's recommended rates, and of the share of its sales that move between departures. Rates
 * are slow to compute, so they are cached between scrapes, and each scrape spends a little time on refreshing the
 * oldest. Only scrapes use this class, and they come one at a time.
 */
final class Pricing {
    private static final Logger LOG = LoggerFactory.getLogger(Pricing.class);

    /**
     * How long rates are cached. Bookings change them only slowly, and new controls or overrides refresh them at once.
     */
    private static final Duration KEPT = Duration.ofMinutes(1);

    /** After this time, a scrape starts to refresh no further network. It is far below Prometheus's scrape time-out. */
    private static final Duration MOST_PER_SCRAPE = Duration.ofMillis(250);

    private final Clock clock;

    /** The cached figures by network. The network that was refreshed longest ago comes first. */
    private final Map<String, Known> networks = new LinkedHashMap<>();

    /** The snapshot is held weakly, so that controls that have been replaced can be freed. */
    private record Known(
            WeakReference<NetworkView> of, int quota, Instant at, List<RateLevel> levels, Map<String, Double> moving) {}

    Pricing(Clock clock) {
        this.clock = clock;
    }

    /**
     * Refreshes the cached figures, new networks first. Each network gets series for its first {@code quota} products
     * and markets.
     */
    void renew(Set<String> local, Function<String, BooksReader> books, int quota) {
        Instant until = clock.instant().plus(MOST_PER_SCRAPE);
        List<String> turns = Stream.concat(
                        local.stream().filter(network -> !networks.containsKey(network)),
                        networks.keySet().stream().filter(local::contains))
                .toList();
        for (int turn = 0; turn < turns.size() && clock.instant().isBefore(until); turn++) {
            try {
                renew(turns.get(turn), books.apply(turns.get(turn)), quota);
            } catch (UnknownNetworkException deleted) {
                networks.remove(turns.get(turn));
            }
        }
    }

    private void renew(String network, BooksReader books, int quota) {
        Instant now = clock.instant();
        NetworkView snapshot = books.snapshot();
        Known known = networks.get(network);
        if (known == null
                || !known.of.refersTo(snapshot)
                || known.quota != quota
                || Duration.between(known.at, now).abs().compareTo(KEPT) >= 0) {
            List<RateLevel> levels = levels(network, books, quota, now);
            networks.remove(network);
            networks.put(
                    network, new Known(new WeakReference<>(snapshot), quota, now, levels, moving(snapshot, quota)));
        }
    }

    private static Map<String, Double> moving(NetworkView snapshot, int quota) {
        Controls own = snapshot.controls().get(Scope.NETWORK);
        return own == null
                ? Map.of()
                : MovingSales.byMarket(snapshot.model().ladders(), own).entrySet().stream()
                        .limit(quota)
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** One network's failure must not cost the instance all its series. */
    private static List<RateLevel> levels(String network, BooksReader books, int quota, Instant now) {
        try {
            return RateLevel.of(books, quota, now);
        } catch (StateUnavailableException | UnknownNetworkException passing) {
            throw passing;
        } catch (RuntimeException e) {
            LOG.warn("The recommended rates of {} could not be worked out, so the metrics lack them", network, e);
            return List.of();
        }
    }

    /** Adds the samples of the {@code local} networks, and drops all other networks from the cache. */
    void addTo(Samples samples, Set<String> local) {
        networks.keySet().retainAll(local);
        networks.forEach((network, known) -> {
            known.moving.forEach((market, share) -> samples.add(Series.DIVERSION_RATIO, share, network, market));
            for (RateLevel level : known.levels) {
                String days = Integer.toString(level.days());
                samples.add(Series.RECOMMENDED_RATE, level.recommended(), network, level.product(), days);
                Double usual = level.usual();
                if (usual != null) {
                    samples.add(Series.USUAL_RATE, usual, network, level.product(), days);
                }
            }
        });
    }
}
