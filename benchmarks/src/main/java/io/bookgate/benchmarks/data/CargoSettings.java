package io.bookgate.benchmarks.data;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * One of the paper's cargo instances. The paper gives no capacities, so each leg gets its own expected weight and
 * volume over the load factor. The ninth leg takes a ninth of every other leg's capacity.
 */
record CargoSettings(double sizeCv, double capacityCv, double load, boolean ninthLeg) {
    private static final String HUB = "5";
    private static final String NINTH_LEG = "1-3";
    private static final int STEPS = 240;
    private static final double PENALTY_FACTOR = 2.4;
    private static final double CEILING_FACTOR = 3;

    String name() {
        return String.format(
                Locale.ROOT,
                "%s size-cv=%.1f capacity-cv=%.1f load=%.1f",
                ninthLeg ? "flexible" : "fixed",
                sizeCv,
                capacityCv,
                load);
    }

    Network network(List<DataRow> rows) {
        double requests = (double) STEPS / rows.size();
        List<BookingClass> classes = new ArrayList<>();
        Map<String, Space.Cargo> expected = new TreeMap<>();
        for (DataRow row : rows) {
            BookingClass.Size size =
                    new BookingClass.Size(row.number("mean_weight"), row.number("mean_volume"), sizeCv);
            List<String> viaHub = viaHub(row.text("origin"), row.text("destination"));
            Space.Cargo asked = scaled(new Space.Cargo(size.weight(), size.volume()), requests);
            viaHub.forEach(leg -> expected.merge(leg, asked, CargoSettings::sum));
            boolean direct = ninthLeg && NINTH_LEG.equals(row.text("origin") + "-" + row.text("destination"));
            double rate = row.number("unit_revenue");
            classes.add(BookingClass.of(row.text("class"), rate, viaHub.get(0))
                    .withRoutes(direct ? List.of(List.of(NINTH_LEG), viaHub) : List.of(viaHub))
                    .withPenalty(PENALTY_FACTOR * rate)
                    .withSize(size)
                    .withDemand(new BookingClass.Demand(requests, Collections.nCopies(STEPS, 1.0))));
        }
        return Network.builder(ninthLeg ? "cargo-flexible" : "cargo")
                .horizonDays(STEPS)
                .arrivals(Network.Arrivals.ONE_PER_SLICE)
                .volumePerWeight(0.6)
                .correlation(0.8)
                .sizesKnown(Network.SizesKnown.AT_SERVICE)
                .resources(legs(expected))
                .classes(classes)
                .build();
    }

    private List<Resource> legs(Map<String, Space.Cargo> expected) {
        double share = (ninthLeg ? 8.0 / 9 : 1) / load;
        List<Resource> legs = new ArrayList<>();
        expected.forEach((id, space) -> legs.add(leg(id, scaled(space, share))));
        if (ninthLeg) {
            Space.Cargo total = expected.values().stream().reduce(new Space.Cargo(0, 0), CargoSettings::sum);
            legs.add(leg(NINTH_LEG, scaled(total, 1 / (9 * load))));
        }
        return legs;
    }

    private Resource leg(String id, Space.Cargo capacity) {
        return new Resource(id, capacity, capacityCv, scaled(capacity, CEILING_FACTOR));
    }

    private static List<String> viaHub(String from, String to) {
        return from.equals(HUB) || to.equals(HUB)
                ? List.of(from + "-" + to)
                : List.of(from + "-" + HUB, HUB + "-" + to);
    }

    private static Space.Cargo scaled(Space.Cargo space, double factor) {
        return new Space.Cargo(factor * space.weight(), factor * space.volume());
    }

    private static Space.Cargo sum(Space.Cargo a, Space.Cargo b) {
        return new Space.Cargo(a.weight() + b.weight(), a.volume() + b.volume());
    }
}
