package io.bookgate.cli.demo;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import io.bookgate.simulator.traffic.Traffic;
import io.bookgate.simulator.traffic.TypicalDay;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * Puts the coming weeks on sale, each day sold as far as it would be by now. A few of them have something wrong, for
 * the console to find: a festival, a slump, a smaller vehicle, and cheap fares that somebody closed and forgot.
 */
public final class DemoCalendar {
    private static final int USUAL_DAYS = 42;

    /**
     * A timetable sells more days, because the console lists its whole horizon and reports unsold departures as slow.
     */
    private static final int MOST_TIMETABLE_DAYS = 120;

    /** Limits the total demand to simulate, so that a network with much demand does not take too long. */
    private static final double MOST_UNITS = 60_000;

    /** These four give where each unusual day falls, as a share of the days on sale. */
    private static final double SMALLER = 0.08;

    private static final double FORGOTTEN = 0.65;
    private static final double FESTIVAL = 0.43;
    private static final double SLUMP = 0.53;

    private final Network network;
    private final Traffic traffic;
    private final DemoServer server;
    private final int days;
    private final LocalDate today;

    /** Creates a calendar. The network must still have its stated demand. */
    public DemoCalendar(Network network, Traffic traffic, DemoServer server) {
        this.network = network;
        this.traffic = traffic;
        this.server = server;
        double demand = Forecast.stated(new NetworkModel(network)).total()
                * TypicalDay.periods(network).size();
        int mostDays = TypicalDay.hasDepartures(network) ? MOST_TIMETABLE_DAYS : USUAL_DAYS;
        days = (int) Math.min(Math.min(mostDays, network.horizonDays()), Math.max(3, MOST_UNITS / demand));
        today = LocalDate.now(network.timeZone());
    }

    /**
     * Names the past days, which are sold before the calendar's. For a timetable they end with the day before
     * yesterday, so that by the clock none of them can still be on sale.
     */
    public static LongFunction<String> pastDays(Network network, int days) {
        LocalDate first = LocalDate.now(network.timeZone()).minusDays(days + 1L);
        return TypicalDay.hasDepartures(network)
                ? day -> first.plusDays(day).toString()
                : day -> String.format(Locale.ROOT, "day-%03d", day + 1);
    }

    /** Puts the days on sale, and returns how many there are. */
    public int sell(BooleanSupplier stopped) throws IOException, InterruptedException {
        traffic.awaitLearning();
        // Sell the festival's day of last year, so that the console has something to compare it with.
        String lastYear = today.plusDays(ahead(FESTIVAL)).minusWeeks(52).toString();
        traffic.leaveOnSale(lastYear, days, 0, 1.1);
        for (String period : TypicalDay.periods(network, lastYear)) {
            send("POST", period + "/close", Map.of());
        }
        override(FORGOTTEN, Map.of("by", "sam", "limits", closures()));
        for (int ahead = 0; ahead < days && !stopped.getAsBoolean(); ahead++) {
            LocalDate day = today.plusDays(ahead);
            PeriodDate first = requireNonNull(PeriodDate.of(firstPeriod(day), network.timeZone()));
            Duration left = Duration.between(Instant.now(), first.end());
            double factor = ahead == ahead(FESTIVAL) ? 2.5 : ahead == ahead(SLUMP) ? 0.3 : 1;
            traffic.leaveOnSale(day.toString(), ahead, Math.max(0, left.toSeconds() / 86_400.0), factor);
        }
        Resource first = network.resources().get(0);
        Object capacity = first.capacity() instanceof Space.Cargo cargo
                ? Map.of("weight", 0.7 * cargo.weight(), "volume", 0.7 * cargo.volume())
                : Math.floor(0.7 * first.capacity().in(0));
        override(SMALLER, Map.of("by", "operations", "resources", Map.of(first.id(), Map.of("capacity", capacity))));
        return days;
    }

    /** A limit of 0 for the cheaper half of the classes. */
    private Map<String, Integer> closures() {
        return network.classes().stream()
                .sorted(Comparator.comparingDouble(BookingClass::fare))
                .limit(Math.max(1, network.classes().size() / 2))
                .collect(Collectors.toMap(BookingClass::id, sold -> 0));
    }

    private String firstPeriod(LocalDate day) {
        return TypicalDay.periods(network, day.toString()).get(0);
    }

    private int ahead(double share) {
        return (int) (share * days);
    }

    private void override(double share, Map<String, Object> patch) throws IOException, InterruptedException {
        send("PATCH", firstPeriod(today.plusDays(ahead(share))) + "/overrides", patch);
    }

    /** Sends a request about a period through the HTTP API, as an analyst would. */
    private void send(String method, String ofPeriod, Map<String, Object> body)
            throws IOException, InterruptedException {
        server.call(method, network, "periods/" + ofPeriod, body);
    }
}
