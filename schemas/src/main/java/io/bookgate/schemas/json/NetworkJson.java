package io.bookgate.schemas.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.NightRange;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Season;
import io.bookgate.schemas.Stays;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Handles the ways in which a network file differs from its Java records, and holds the examples that its error
 * messages give.
 */
final class NetworkJson {
    /** The value of closeAfter that keeps dated periods on sale until they are closed by hand. */
    private static final String NEVER = "never";

    private static final Network USUAL = Network.builder("usual")
            .resources(List.of(Resource.of("r", 1)))
            .classes(List.of(BookingClass.of("c", 1, "r")))
            .build();

    static final Mapping MAPPING = new Mapping(
            Notation.FILE,
            List.of(
                    network(),
                    new Shape<>(Resource.class).preparing(in -> in.defaultTo("ceiling", "capacity")),
                    new Shape<>(BookingClass.class)
                            .also(List.of("rate", "penaltyRate"))
                            .preparing(NetworkJson::readPrices)
                            .preparing(NetworkJson::checkRoutes)
                            .replacing(
                                    "fare", sold -> sold.size() == null ? null : new Rates(sold.fare(), sold.penalty()))
                            .omitting("penalty", sold -> sold.size() != null)
                            .remedy("routes", list("[[LIS-OPO]]")),
                    new Shape<>(BookingClass.Demand.class).remedy("profile", list("[1, 1, 2, 4]")),
                    new Shape<>(FareLadder.class).remedy("classes", list("[saver, flex]")),
                    new Shape<>(FareLadder.Belief.class)
                            .preparing(NetworkJson::readOneFareAsList)
                            .remedy("halfWouldPay", list("[58, 65, 110]")),
                    new Shape<>(Season.class).remedy("weekdays", list("[fri, sun]")),
                    new Shape<>(ScheduleEntry.class)
                            .remedy("weekdays", list("[fri, sun]"))
                            .remedy("times", list("[08:00, 14:00]"))
                            .remedy("except", list("[12-25, 2027-05-01]")),
                    new Shape<>(ScheduleEntry.Settings.class)
                            .remedy("capacities", "Give a mapping, such as {LIS-OPO: 60}.")
                            .remedy("fares", "Give a mapping, such as {flex: 45}."),
                    new Shape<>(Stays.class)
                            .omitting("costPerNight", stays -> stays.costPerNight() == 0)
                            .remedy("roomTypes", list("[{id: double, rooms: 40, rate: 110}]"))
                            .remedy("nights", list("[{from: 2027-07-02, to: 2027-07-03, minNights: 2}]")),
                    new Shape<>(Stays.RoomType.class)
                            .preparing(in -> in.defaultTo("ceiling", "rooms"))
                            .remedy("upgradeTo", list("[superior]")),
                    new Shape<>(NightRange.class).remedy("weekdays", list("[fri, sat]"))));

    private record Fare(double fare) {}

    private record Rates(double rate, @Nullable Double penaltyRate) {}

    private record Closing(String closeAfter) {}

    private record Flags(List<String> historyFlags) {}

    private NetworkJson() {}

    /** The settings that few networks need are left out where they have their defaults. */
    private static Shape<Network> network() {
        return new Shape<>(Network.class)
                .also(List.of("historyFlags", "v", "$schema"))
                .defaults(USUAL)
                .preparing(NetworkJson::prepare)
                .replacing("closeAfter", own -> own.closeAfter() == null ? new Closing(NEVER) : null)
                .omitting("mode", own -> own.mode() == USUAL.mode())
                .omitting("demandObserved", own -> own.demandObserved() == USUAL.demandObserved())
                .omitting("arrivals", own -> own.arrivals() == USUAL.arrivals())
                .omitting("showUps", own -> own.showUps() == USUAL.showUps())
                .omitting("volumePerWeight", own -> !own.cargo() && own.volumePerWeight() == USUAL.volumePerWeight())
                .omitting("correlation", own -> !own.cargo() && own.correlation() == USUAL.correlation())
                .omitting("sizesKnown", own -> own.sizesKnown() == USUAL.sizesKnown())
                .omitting("resources", own -> own.stays() != null)
                .omitting("classes", own -> own.stays() != null)
                .remedy("closeAfter", "Give a duration such as PT2H or P1D, or never.")
                .remedy("seasons", list("[{id: summer, from: 06-15, to: 09-15}]"))
                .remedy("schedule", list("[{times: [08:00, 14:00]}]"))
                .remedy("resources", list("[{id: LIS-OPO, capacity: 120}]"))
                .remedy("classes", list("[{id: flex, fare: 180, routes: [[LIS-OPO]]}]"))
                .remedy("ladders", list("[{id: economy, classes: [saver, flex]}]"));
    }

    private static String list(String example) {
        return "Give a list, such as " + example + ".";
    }

    /** A strict reading refuses fields that it does not know. */
    static Network read(ObjectNode fields, boolean strict) {
        boolean statesClose = fields.hasNonNull("closeAfter");
        try {
            Network network = new Fields(MAPPING, fields, strict).document(Network.class);
            return statesClose ? network : closingAfterLastSale(network);
        } catch (InputException e) {
            String complaint = String.valueOf(e.getMessage());
            throw complaint.startsWith(" ") ? new InputException("the network" + complaint, e) : e;
        }
    }

    /** A class that sells past its period's end needs the period open until then. The other classes stop at the end. */
    private static Network closingAfterLastSale(Network network) {
        Duration usual = Objects.requireNonNullElse(network.salesEnd(), Duration.ZERO);
        Duration last = network.classes().stream()
                .map(sold -> Objects.requireNonNullElse(sold.salesEnd(), usual))
                .min(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        return last.isNegative()
                ? network.toBuilder().salesEnd(usual).closeAfter(last.negated()).build()
                : network;
    }

    static List<String> historyFlags(ObjectNode fields) {
        return new Fields(MAPPING, fields, true).as(Flags.class).historyFlags();
    }

    private static void prepare(Fields in) {
        if (NEVER.equals(in.text("closeAfter"))) {
            in.put("closeAfter", null);
        }
        if (!in.has("policy")) {
            in.put(
                    "policy",
                    Network.usualPolicy(
                            in.has("stays") || !in.node().path("ladders").isEmpty()));
        }
        if (in.has("stays")) {
            if (in.has("resources") || in.has("classes")) {
                throw new InputException(
                        "stays is given beside resources or classes. A hotel's room types replace both, so leave "
                                + "them out.");
            }
            in.node().putArray("resources");
            in.node().putArray("classes");
        }
    }

    private static void readPrices(Fields in) {
        boolean cargo = in.has("size");
        for (String other : cargo ? List.of("fare", "penalty") : List.of("rate", "penaltyRate")) {
            if (in.has(other)) {
                throw in.wrong(
                        other,
                        "A class with a size has rate and penaltyRate, per chargeable weight;"
                                + " a class without one has fare and penalty.");
            }
        }
        Rates given = cargo ? in.as(Rates.class) : new Rates(in.as(Fare.class).fare(), null);
        in.put("fare", given.rate());
        if (!in.has("penalty")) {
            in.put(
                    "penalty",
                    Objects.requireNonNullElse(
                            given.penaltyRate(), BookingClass.DEFAULT_PENALTY_FACTOR * given.rate()));
        }
    }

    private static void checkRoutes(Fields in) {
        JsonNode routes = in.node().path("routes");
        for (int i = 0; routes.isArray() && i < routes.size(); i++) {
            if (!routes.get(i).isArray()) {
                throw in.mapping()
                        .faults()
                        .wrong(
                                "routes[" + i + "]",
                                routes.get(i),
                                "Each route is a list of its own: [[A, B]] is one route over both resources,"
                                        + " and [[A], [B]] a choice of two.");
            }
        }
    }

    private static void readOneFareAsList(Fields in) {
        String fare = in.text("halfWouldPay");
        if (fare != null) {
            in.node().putArray("halfWouldPay").add(fare);
        }
    }
}
