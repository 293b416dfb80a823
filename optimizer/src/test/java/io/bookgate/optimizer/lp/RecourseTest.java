package io.bookgate.optimizer.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RecourseTest {
    enum Kind {
        PLAIN,
        /** Small whole numbers, equal penalties and many zeros: ties everywhere. */
        DEGENERATE,
        /** Amounts that differ by a factor of a million, in odd units. */
        BADLY_SCALED
    }

    static Stream<Function<NetworkModel, Recourse>> solvers() {
        return Stream.of(Recourse::kernel, Recourse::glop);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void theCheapestPassengersAreDeniedAndOthersAreRerouted(Function<NetworkModel, Recourse> solver) {
        NetworkModel model = new NetworkModel(Network.builder("n")
                .resources(List.of(Resource.of("a", 10), Resource.of("b", 3)))
                .classes(List.of(
                        BookingClass.of("cheap", 1, "a").withPenalty(50),
                        BookingClass.of("free", 1, "a")
                                .withPenalty(200)
                                .withRoutes(List.of(List.of("a"), List.of("b")))))
                .build());
        ServiceDay day = new ServiceDay(model);
        day.shown[0] = 8;
        day.shown[1] = 9;
        try (Recourse recourse = solver.apply(model)) {
            // Three go by b, six by a, which leaves four seats for eight cheap passengers.
            assertThat(recourse.solve(day)).isCloseTo(200, within(1e-9));
            assertThat(recourse.served(0)).isCloseTo(4, within(1e-9));
            assertThat(recourse.served(1)).isCloseTo(9, within(1e-9));
            assertThat(recourse.marginal(1)).isCloseTo(50, within(1e-9));
            assertThat(recourse.price(1)).isCloseTo(50, within(1e-9));

            day.capacity[0] = 1e15;
            assertThat(recourse.solve(day)).isCloseTo(0, within(1e-9));
            assertThat(recourse.price(0)).isZero();

            day.capacity[0] = 0;
            day.capacity[1] = 0;
            assertThat(recourse.solve(day)).isCloseTo(8 * 50 + 9 * 200, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "PLAIN,false",
        "PLAIN,true",
        "DEGENERATE,false",
        "DEGENERATE,true",
        "BADLY_SCALED,false",
        "BADLY_SCALED,true"
    })
    void theKernelAgreesWithGlopDayAfterDay(Kind kind, boolean cargo) {
        int networks = Integer.getInteger("networks", 40);
        int fallbacks = 0;
        for (int seed = 0; seed < networks; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            NetworkModel model = network(random, cargo, 1 + random.nextInt(12), 1 + random.nextInt(40));
            ServiceDay day = new ServiceDay(model);
            try (KernelRecourse kernel = new KernelRecourse(model);
                    Recourse glop = Recourse.glop(model)) {
                for (int solve = 0; solve < 25; solve++) {
                    refill(day, random, kind, solve % 8 == 0, cargo);
                    assertAgreement(model, day, kernel, glop);
                }
                fallbacks += kernel.fellBack() ? 1 : 0;
            }
        }
        assertThat(fallbacks).isLessThanOrEqualTo(kind == Kind.BADLY_SCALED ? networks / 4 : 0);
    }

    @Test
    void thousandsOfWarmSolvesDoNotDrift() {
        SplittableRandom random = new SplittableRandom(1);
        NetworkModel model = network(random, true, 20, 150);
        ServiceDay day = new ServiceDay(model);
        try (KernelRecourse kernel = new KernelRecourse(model);
                Recourse glop = Recourse.glop(model)) {
            for (int solve = 0; solve < 2_000; solve++) {
                refill(day, random, Kind.PLAIN, solve == 0, true);
                kernel.solve(day);
            }
            assertAgreement(model, day, kernel, glop);
            assertThat(kernel.fellBack()).isFalse();
        }
    }

    @Test
    void routesThatAllTieDoNotMakeItCycle() {
        SplittableRandom random = new SplittableRandom(1);
        NetworkModel model = network(random, true, 40, 500);
        ServiceDay day = new ServiceDay(model);
        refill(day, random, Kind.PLAIN, true, true);
        Arrays.setAll(day.capacity, row -> random.nextDouble(100, 160));
        try (KernelRecourse kernel = new KernelRecourse(model);
                Recourse glop = Recourse.glop(model)) {
            assertAgreement(model, day, kernel, glop);
            assertThat(kernel.fellBack()).isFalse();
        }
    }

    @Test
    void aDayThatTheKernelCannotProveGoesToGlop() {
        // Beside the first class's volume, the second's is too small to pivot on.
        Space hold = new Space.Cargo(1e6, 0);
        NetworkModel model = new NetworkModel(Network.builder("n")
                .resources(List.of(new Resource("a", hold, 0, hold)))
                .classes(List.of(
                        BookingClass.of("foam", 1, "a").withSize(new BookingClass.Size(1, 1, 0)),
                        BookingClass.of("lead", 1, "a").withSize(new BookingClass.Size(1, 1e-10, 0))))
                .build());
        ServiceDay day = new ServiceDay(model);
        day.shown[1] = 5;
        try (KernelRecourse kernel = new KernelRecourse(model);
                Recourse glop = Recourse.glop(model)) {
            assertThat(kernel.solve(day)).isEqualTo(glop.solve(day));
            assertThat(kernel.fellBack()).isTrue();
            assertThat(kernel.served(1)).isEqualTo(glop.served(1));

            day.capacity[1] = 1;
            day.capacity[0] = 2;
            assertThat(kernel.solve(day)).isCloseTo(3 * 4, within(1e-9));
            assertThat(kernel.served(1)).isCloseTo(2, within(1e-9));
        }
    }

    /** Optimal prices need not be unique, so they are checked by the bound that they give. */
    private static void assertAgreement(NetworkModel model, ServiceDay day, Recourse kernel, Recourse glop) {
        double penalty = kernel.solve(day);
        double atStake = 0;
        double denied = 0;
        double bound = 0;
        for (int c = 0; c < model.classes(); c++) {
            atStake += day.shown[c] * day.penalty[c];
            denied += (day.shown[c] - kernel.served(c)) * day.penalty[c];
            bound += day.shown[c] * kernel.marginal(c);
        }
        for (int row = 0; row < model.rows(); row++) {
            bound -= kernel.price(row) * day.capacity[row];
        }
        assertThat(List.of(glop.solve(day), denied, bound))
                .allSatisfy(closeTo(penalty, 1e-6 * atStake + Double.MIN_NORMAL));
    }

    private static Consumer<Double> closeTo(double expected, double tolerance) {
        return value -> assertThat(value).isCloseTo(expected, within(tolerance));
    }

    private static void refill(ServiceDay day, SplittableRandom random, Kind kind, boolean columns, boolean cargo) {
        boolean odd = kind == Kind.BADLY_SCALED;
        for (int c = 0; c < day.shown.length; c++) {
            day.shown[c] = amount(random, kind);
            if (columns) {
                day.penalty[c] = amount(random, kind) * (odd ? 1e9 : 1);
            }
        }
        for (int i = 0; cargo && columns && i < day.size.length; i++) {
            day.size[i] = amount(random, kind) * (odd && i % 2 == 1 ? 1e-5 : 1);
        }
        for (int row = 0; row < day.capacity.length; row++) {
            day.capacity[row] = 3 * amount(random, kind) * (cargo && odd && row % 2 == 1 ? 1e-5 : 1);
        }
    }

    private static double amount(SplittableRandom random, Kind kind) {
        return switch (kind) {
            case PLAIN -> 5 * random.nextDouble();
            case DEGENERATE -> random.nextInt(3);
            case BADLY_SCALED -> Math.pow(10, random.nextDouble(-3, 3));
        };
    }

    private static NetworkModel network(SplittableRandom random, boolean cargo, int resources, int classes) {
        Space one = cargo ? new Space.Cargo(1, 1) : new Space.Units(1);
        List<BookingClass> sold = new ArrayList<>();
        for (int c = 0; c < classes; c++) {
            List<List<String>> routes = Stream.generate(() -> random.ints(1 + random.nextInt(3), 0, resources)
                            .distinct()
                            .mapToObj(r -> "r" + r)
                            .toList())
                    .limit(random.nextBoolean() ? 1 : 1 + random.nextInt(4))
                    .toList();
            BookingClass next = BookingClass.of("c" + c, 1, "r0").withRoutes(routes);
            sold.add(cargo ? next.withSize(new BookingClass.Size(1, 1, 0)) : next);
        }
        return new NetworkModel(Network.builder("n")
                .resources(IntStream.range(0, resources)
                        .mapToObj(r -> new Resource("r" + r, one, 0, one))
                        .toList())
                .classes(sold)
                .build());
    }
}
