package io.bookgate.benchmarks.optimizer;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Made-up hub-and-spoke networks of any size, with demand at 1.3 times capacity and the cheap fares booking first. */
final class Hubs {
    private Hubs() {}

    static Network of(int classes, int legs, boolean overbooked) {
        SplittableRandom random = new SplittableRandom(1);
        double[] load = new double[legs];
        List<BookingClass> sold = new ArrayList<>();
        for (int c = 0; c < classes; c++) {
            int in = 2 * random.nextInt(legs / 2);
            int out = 2 * random.nextInt(legs / 2) + 1;
            List<Integer> route = c < 2 * legs ? List.of(c / 2) : List.of(in, out);
            boolean dear = c % 2 == 1;
            double demand = random.nextDouble(0.5, 1.5) * (dear ? 2 : 5);
            route.forEach(leg -> load[leg] += demand);
            double fare = Math.rint(random.nextDouble(50, 120) * route.size() * (dear ? 4 : 1));
            sold.add(BookingClass.of(
                            "c" + c, fare, route.stream().map(leg -> "l" + leg).toArray(String[]::new))
                    .withShowUp(overbooked ? 0.9 : 1)
                    .withDemand(
                            new BookingClass.Demand(demand, dear ? List.of(0.0, 1.0, 3.0) : List.of(3.0, 2.0, 1.0))));
        }
        List<Resource> resources = new ArrayList<>();
        for (int leg = 0; leg < legs; leg++) {
            double seats = Math.rint(load[leg] / 1.3);
            resources.add(overbooked ? Resource.of("l" + leg, seats, 0.1, 2 * seats) : Resource.of("l" + leg, seats));
        }
        return Network.builder("hub").resources(resources).classes(sold).build();
    }
}
