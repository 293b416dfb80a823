package io.bookgate.benchmarks.ladders;

import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A shop that shows each of a {@link DayMarket}'s customers the day's fares, and books what they choose by the gate's rule. */
final class DaySeller {
    /** How the departures are written in the network, and how requests tell the time. */
    enum Layout {
        /** A period for each departure. Requests state the whole days left. */
        PERIODS,
        /** The same, with the time left taken from the clock. */
        CLOCK,
        /** One period a day, with a ladder for each departure and one market. Requests state the whole days left. */
        MARKET
    }

    /** What a day's departures earned, and what their offers could expect. */
    record Takings(double earned, double expected) {}

    final MemoryGate gate;
    private final DayProgram best;
    private final DayMarket market;
    private final Layout layout;
    private final Network network;

    private final LocalDate firstDay;

    /** It has no belief, and no controls yet. Each run has dates of its own. */
    DaySeller(DayProgram best, Layout layout, Policy policy, int run) {
        this.best = best;
        firstDay = LocalDate.of(2031 + run, 3, 3);
        market = best.market;
        this.layout = layout;
        List<Resource> resources = new ArrayList<>();
        List<BookingClass> classes = new ArrayList<>();
        List<FareLadder> ladders = new ArrayList<>();
        for (int i = 0; i < (layout == Layout.MARKET ? market.departures() : 1); i++) {
            String coach = "coach" + i;
            List<BookingClass> own = market.fares().stream()
                    .map(fare -> BookingClass.of(coach + "-" + fare, fare, coach))
                    .toList();
            resources.add(Resource.of(coach, market.seats()));
            classes.addAll(own);
            ladders.add(new FareLadder(coach, own.stream().map(BookingClass::id).toList(), null, "line"));
        }
        network = Network.builder(market.name())
                .horizonDays(market.horizon())
                .policy(policy)
                .resources(resources)
                .classes(classes)
                .ladders(ladders)
                .build();
        gate = MemoryGate.forHistory(network, false);
    }

    Network network() {
        return network;
    }

    /** Sells and closes a day's departures. */
    Takings sell(int number, SplittableRandom random) {
        LocalDate date = firstDay.plusDays(number);
        List<String> periods = IntStream.range(0, market.departures())
                .mapToObj(i -> layout == Layout.MARKET
                        ? date.toString()
                        : departure(date, i).toString())
                .toList();
        double revenue = 0;
        double expected = best.optimum();
        int[] sold = new int[market.departures()];
        int customer = 0;
        for (int day = 0; day < market.horizon(); day++) {
            double gap = 1 / market.customersOn(day);
            for (double time = gap * random.nextExponential(); time < 1; time += gap * random.nextExponential()) {
                Stamp stamp = layout == Layout.CLOCK
                        ? new Stamp(moment(date, market.horizon() - day - time), null, null, null)
                        : new Stamp(null, market.horizon() - 1.0 - day, null, null);
                int[] ranks = offers(periods, stamp);
                expected -= best.regret(day, time, sold, ranks);
                int i = chosen(market.chances(day, ranks), random.nextDouble());
                if (i >= 0) {
                    book(
                            "c" + customer++,
                            periods.get(i),
                            ladder(i) * market.fares().size() + ranks[i],
                            stamp);
                    revenue += market.fares().get(ranks[i]);
                    sold[i]++;
                }
            }
        }
        for (String period : periods.stream().distinct().toList()) {
            gate.decide(Request.Close.of(network.id(), period), Instant.EPOCH);
            gate.forget(period);
        }
        return new Takings(revenue, expected);
    }

    private static LocalDateTime departure(LocalDate date, int i) {
        return date.atTime(8 + 3 * i, 0);
    }

    private static Instant moment(LocalDate date, double daysBeforeTheFirst) {
        return departure(date, 0).toInstant(ZoneOffset.UTC).minusSeconds((long) (86_400 * daysBeforeTheFirst));
    }

    private int ladder(int departure) {
        return layout == Layout.MARKET ? departure : 0;
    }

    /** By departure, the rank on offer, or -1. */
    private int[] offers(List<String> periods, Stamp stamp) {
        return IntStream.range(0, periods.size())
                .map(i ->
                        gate.availability(periods.get(i), stamp, Instant.EPOCH).cheapestOpen(ladder(i), 1))
                .map(c -> c < 0 ? -1 : c % market.fares().size())
                .toArray();
    }

    /** The departure that a customer takes, or -1. */
    private static int chosen(double[] chances, double taste) {
        double left = taste;
        for (int i = 0; i < chances.length; i++) {
            left -= chances[i];
            if (left < 0) {
                return i;
            }
        }
        return -1;
    }

    private void book(String id, String period, int c, Stamp stamp) {
        Part part = Part.of(period, network.classes().get(c).id(), 1);
        Decision decision =
                gate.decide(new Request.Book(network.id(), period, id, List.of(part), false, stamp), Instant.EPOCH);
        if (decision.reason() != null) {
            throw new IllegalStateException("A fare that was on offer was refused: " + decision);
        }
    }
}
