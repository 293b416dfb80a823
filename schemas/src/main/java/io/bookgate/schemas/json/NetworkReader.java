package io.bookgate.schemas.json;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Season;
import io.bookgate.schemas.Space;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Maps the fields of a network file to the records, which check their own values. */
final class NetworkReader {
    static final List<String> NETWORK = List.of(
            "id",
            "horizonDays",
            "timeZone",
            "policy",
            "closeAfter",
            "demandObserved",
            "arrivals",
            "showUps",
            "volumePerWeight",
            "correlation",
            "sizesKnown",
            "seasons",
            "resources",
            "classes",
            "v",
            "$schema");
    static final List<String> SEASON = List.of("id", "weekdays", "from", "to", "time");
    static final List<String> RESOURCE = List.of("id", "capacity", "capacityCv", "ceiling");
    static final List<String> CLASS =
            List.of("id", "fare", "penalty", "rate", "penaltyRate", "showUp", "refund", "routes", "size", "demand");

    private NetworkReader() {}

    static Network read(NetworkField root) {
        NetworkField version = root.get("v");
        if (version.given() && (version.whole() < 1 || version.whole() > Bounds.RECORD_VERSION)) {
            throw version.wrong("This release reads version " + Bounds.RECORD_VERSION + ". Upgrade Bookgate.");
        }
        root.allow(NETWORK);
        Network.Builder network = Network.builder(root.get("id").text());
        ifGiven(root.get("horizonDays"), field -> network.horizonDays(field.whole()));
        ifGiven(
                root.get("timeZone"),
                field -> network.timeZone(field.temporal(ZoneId::of, "Give a time zone such as Europe/Lisbon.")));
        ifGiven(root.get("policy"), field -> network.policy(field.word(Policy.class)));
        ifGiven(
                root.get("closeAfter"),
                field -> network.closeAfter(field.temporal(Duration::parse, "Give a duration such as PT2H or P1D.")));
        ifGiven(root.get("demandObserved"), field -> network.demandObserved(field.word(Network.DemandObserved.class)));
        ifGiven(root.get("arrivals"), field -> network.arrivals(field.word(Network.Arrivals.class)));
        ifGiven(root.get("showUps"), field -> network.showUps(field.word(Network.ShowUps.class)));
        ifGiven(root.get("volumePerWeight"), field -> network.volumePerWeight(field.number()));
        ifGiven(root.get("correlation"), field -> network.correlation(field.number()));
        ifGiven(root.get("sizesKnown"), field -> network.sizesKnown(field.word(Network.SizesKnown.class)));
        return network.seasons(root.get("seasons")
                        .listOrEmpty("[{id: summer, from: 06-15, to: 09-15}]", NetworkReader::season))
                .resources(root.get("resources").list("[{id: LIS-OPO, capacity: 120}]", NetworkReader::resource))
                .classes(root.get("classes")
                        .list("[{id: flex, fare: 180, routes: [[LIS-OPO]]}]", NetworkReader::bookingClass))
                .build();
    }

    private static void ifGiven(NetworkField field, Consumer<NetworkField> use) {
        if (field.given()) {
            use.accept(field);
        }
    }

    private static Season season(NetworkField season) {
        season.allow(SEASON);
        String id = season.get("id").text();
        List<DayOfWeek> weekdays = season.get("weekdays").listOrEmpty("[fri, sun]", NetworkReader::weekday);
        String from = season.get("from").textOrNull();
        String to = season.get("to").textOrNull();
        NetworkField clock = season.get("time");
        LocalTime time = clock.given()
                ? clock.temporal(
                        text -> LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text),
                        "Give a time of day such as 18:30.")
                : null;
        return season.build(() -> new Season(id, weekdays, from, to, time));
    }

    private static DayOfWeek weekday(NetworkField field) {
        String text = field.text().toUpperCase(Locale.ROOT);
        for (DayOfWeek day : DayOfWeek.values()) {
            if (text.length() >= 3 && day.name().startsWith(text)) {
                return day;
            }
        }
        throw field.wrong("Use one of mon, tue, wed, thu, fri, sat, sun.");
    }

    private static Resource resource(NetworkField resource) {
        resource.allow(RESOURCE);
        String id = resource.get("id").text();
        Space capacity = space(resource.get("capacity"));
        double cv = resource.get("capacityCv").number(0);
        Space ceiling = resource.get("ceiling").given() ? space(resource.get("ceiling")) : capacity;
        return resource.build(() -> new Resource(id, capacity, cv, ceiling));
    }

    private static Space space(NetworkField space) {
        if (!space.isMapping()) {
            return new Space.Units(space.number());
        }
        space.allow(List.of("weight", "volume"));
        return new Space.Cargo(space.get("weight").number(), space.get("volume").number());
    }

    private static BookingClass bookingClass(NetworkField sold) {
        sold.allow(CLASS);
        String id = sold.get("id").text();
        BookingClass.Size size = sold.get("size").given() ? size(sold.get("size")) : null;
        for (String other : size == null ? List.of("rate", "penaltyRate") : List.of("fare", "penalty")) {
            if (sold.get(other).given()) {
                throw sold.get(other)
                        .wrong("A class with a size has rate and penaltyRate, per chargeable weight;"
                                + " a class without one has fare and penalty.");
            }
        }
        double fare = sold.get(size == null ? "fare" : "rate").number();
        double penalty =
                sold.get(size == null ? "penalty" : "penaltyRate").number(BookingClass.DEFAULT_PENALTY_FACTOR * fare);
        double showUp = sold.get("showUp").number(1);
        double refund = sold.get("refund").number(0);
        List<List<String>> routes = sold.get("routes").list("[[LIS-OPO]]", NetworkReader::route);
        BookingClass.Demand demand = sold.get("demand").given() ? demand(sold.get("demand")) : null;
        return sold.build(() -> new BookingClass(id, fare, penalty, showUp, refund, routes, size, demand));
    }

    private static List<String> route(NetworkField route) {
        if (!route.isList()) {
            throw route.wrong("Each route is a list of its own: [[A, B]] is one route over both resources,"
                    + " and [[A], [B]] a choice of two.");
        }
        return route.list("[LIS-OPO]", NetworkField::text);
    }

    private static BookingClass.Size size(NetworkField size) {
        size.allow(List.of("weight", "volume", "cv"));
        double weight = size.get("weight").number();
        double volume = size.get("volume").number();
        double cv = size.get("cv").number(0);
        return size.build(() -> new BookingClass.Size(weight, volume, cv));
    }

    private static BookingClass.Demand demand(NetworkField demand) {
        demand.allow(List.of("mean", "profile"));
        double mean = demand.get("mean").number();
        List<Double> profile = demand.get("profile").listOrEmpty("[1, 1, 2, 4]", NetworkField::number);
        return demand.build(() -> new BookingClass.Demand(mean, profile));
    }
}
