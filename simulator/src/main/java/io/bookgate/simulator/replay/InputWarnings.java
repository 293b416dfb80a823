package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Resource;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns about things in a network or a history that are allowed, but are usually mistakes. */
public final class InputWarnings {
    private static final double FARE_FACTOR = 3;
    private static final double LADDER_FARE_SHARE = 0.05;

    private InputWarnings() {}

    public static List<String> about(Network network) {
        List<String> doubts = new ArrayList<>();
        Set<String> routed = network.classes().stream()
                .flatMap(sold -> sold.routes().stream())
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        add(
                doubts,
                network.resources().stream().map(Resource::id).filter(id -> !routed.contains(id)),
                "No class has a route over %s.");
        add(
                doubts,
                network.resources().stream()
                        .filter(each -> each.ceiling().in(0) < each.capacity().in(0))
                        .map(Resource::id),
                "The ceiling is below the capacity on %s, so some of it can never be sold.");
        if (network.resources().stream()
                .anyMatch(each -> each.ceiling().in(0) > each.capacity().in(0))) {
            add(
                    doubts,
                    network.classes().stream()
                            .filter(sold -> sold.penalty() < sold.fare())
                            .map(BookingClass::id),
                    "The penalty is below the fare for %s, so selling up to the ceiling and denying service pays."
                            + " A penalty includes the fare that is handed back.");
        }
        if (network.schedule().stream()
                        .map(entry -> entry.times().isEmpty())
                        .distinct()
                        .count()
                > 1) {
            doubts.add(
                    "Only some entries of the schedule have times. One without them adds whole dates as periods, and changes no departure.");
        }
        return doubts;
    }

    public static List<String> about(Network network, History history) {
        NetworkModel model = new NetworkModel(network);
        double[] fares = new double[model.classes()];
        int[] priced = new int[model.classes()];
        boolean unusedSizes = false;
        int early = 0;
        for (int row = 0; row < history.rows(); row++) {
            if (!Double.isNaN(history.fare(row))) {
                int c = history.bookingClass(row);
                double scheduled = model.timetable()
                        .of(history.periodId(history.period(row)))
                        .variant()
                        .model()
                        .fare(c);
                fares[c] += history.fare(row) * (scheduled > 0 ? model.fare(c) / scheduled : 1);
                priced[history.bookingClass(row)]++;
            }
            early += history.daysBefore(row) > network.horizonDays() ? 1 : 0;
            unusedSizes |= !network.cargo() && !Double.isNaN(history.weight(row));
        }
        List<String> doubts = new ArrayList<>();
        add(
                doubts,
                IntStream.range(0, fares.length)
                        .filter(c -> Math.abs(Math.log(fares[c] / priced[c] / model.fare(c))) > Math.log(FARE_FACTOR))
                        .mapToObj(c -> model.bookingClass(c).id()),
                "Fares in the history are under a third or over three times the network's for %s."
                        + " Both are per unit, in one currency.");
        add(
                doubts,
                IntStream.range(0, history.periods())
                        .mapToObj(history::periodId)
                        .filter(period -> !model.timetable().of(period).exists()),
                "The schedule lacks %s, so a replay sells nothing there. Add entries for the past timetable.");
        doubts.addAll(aboutLadders(model, history, c -> fares[c] / priced[c]));
        if (early > history.rows() / 10) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "%s booked more than horizonDays (%d) ahead. Such rows count as booked on the first day.",
                    Names.count(early, "row was", "rows were"),
                    network.horizonDays()));
        }
        if (unusedSizes) {
            doubts.add("The history has weights, but the network is not a cargo network, so they are not used.");
        }
        if (!history.hasStatuses() && network.classes().stream().anyMatch(sold -> sold.showUp() < 1)) {
            doubts.add("The network expects no-shows, but the history has no status column, so everyone shows up and"
                    + " overbooking is punished.");
        }
        if (network.demandObserved() == Network.DemandObserved.SALES
                && IntStream.range(0, history.rows()).anyMatch(row -> history.status(row) == Status.REJECTED)) {
            doubts.add("The history has rejected requests, which demandObserved: sales keeps from the learner.");
        }
        return doubts;
    }

    private static List<String> aboutLadders(NetworkModel model, History history, IntToDoubleFunction meanFare) {
        List<String> doubts = new ArrayList<>();
        List<String> neverVaried = neverVaried(model.network(), history);
        if (!neverVaried.isEmpty()) {
            doubts.add(nothingToLearn(neverVaried));
        }
        if (model.ladders().count() > 0 && !history.hasTimes()) {
            doubts.add(
                    "The history does not say when bookings were made, so nothing can be learned about the ladders.");
        }
        add(
                doubts,
                IntStream.range(0, model.classes())
                        .filter(c -> model.ladders().includes(c)
                                && Math.abs(meanFare.applyAsDouble(c) / model.fare(c) - 1) > LADDER_FARE_SHARE)
                        .mapToObj(c -> model.bookingClass(c).id()),
                "Fares in the history are over 5% from the network's for %s. A ladder is learned and sold at the network's.");
        return doubts;
    }

    /** The ladders of which the history sold fewer than two classes. */
    static List<String> neverVaried(Network network, History history) {
        if (network.ladders().isEmpty()) {
            return List.of();
        }
        Set<String> sold = IntStream.range(0, history.rows())
                .filter(row -> PastOffers.isSale(history, row))
                .mapToObj(history::classId)
                .collect(Collectors.toSet());
        return network.ladders().stream()
                .filter(ladder ->
                        ladder.classes().stream().filter(sold::contains).count() < 2)
                .map(FareLadder::id)
                .toList();
    }

    static String nothingToLearn(List<String> ladders) {
        return "The fare of " + named(ladders)
                + " never varied in the history, so nothing can be learned about other fares:"
                + " what they would sell is only assumed.";
    }

    /** Returns a warning if any of these periods ended by {@code now}, but seems to have been on sale at the export. */
    public static Optional<String> unfinished(History history, int[] periods, Instant now) {
        LatestBooking latest = LatestBooking.in(history, Instant.MAX);
        for (int period : periods) {
            PeriodDate date = history.periodDate(period);
            if (latest != null
                    && date != null
                    && latest.isLongBefore(date)
                    && ObservedDemand.hasEnded(history, period, now)) {
                return Optional.of("The last booking was made on "
                        + LocalDate.ofInstant(latest.at(), date.end().getZone()) + ", so the "
                        + (history.isOfStays() ? "nights from " : "periods from ") + history.periodId(period)
                        + " on may lack their late demand.");
            }
        }
        return Optional.empty();
    }

    private static void add(List<String> doubts, Stream<String> ids, String sentence) {
        List<String> all = ids.toList();
        if (!all.isEmpty()) {
            doubts.add(sentence.replace("%s", named(all)));
        }
    }

    private static String named(List<String> ids) {
        return ids.stream().limit(3).map(Names::quote).collect(Collectors.joining(", "))
                + (ids.size() > 3 ? " and " + (ids.size() - 3) + " more" : "");
    }
}
