package io.bookgate.inventory.simulation;

import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stamp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that happens to one small, crowded network under one seed. */
public final class Script {
    public static final String NETWORK = "sim";

    private static final int RESOURCES = 3;
    private static final int CLASSES = 4;
    private static final int PERIODS_ON_SALE = 3;

    public sealed interface Step {}

    public record Publish(Network network) implements Step {}

    public record Learn(Controls controls) implements Step {}

    /** Null overrides remove the scope's. */
    public record Steer(Scope scope, Overrides overrides) implements Step {}

    public record Send(Request request) implements Step {}

    public record Restart() implements Step {}

    private final Random random;
    private final boolean cargo;
    private final Network network;
    private Network.Mode mode;
    private final List<Request> sent = new ArrayList<>();
    private final List<Request.Book> bookings = new ArrayList<>();
    private int oldestPeriod;
    private long version;

    private Script(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        cargo = random.nextInt(3) == 0;
        mode = random.nextInt(4) == 0 ? Network.Mode.SHADOW : Network.Mode.LIVE;
        List<BookingClass> classes = new ArrayList<>(
                IntStream.range(0, CLASSES).mapToObj(this::bookingClass).toList());
        boolean ladder = !cargo && random.nextBoolean();
        for (int c = 2; ladder && c < CLASSES; c++) {
            classes.set(c, classes.get(c).withRoutes(classes.get(1).routes()));
        }
        network = Network.builder(NETWORK)
                .demandObserved(random.nextInt(5) == 0 ? Network.DemandObserved.SALES : Network.DemandObserved.REQUESTS)
                .volumePerWeight(1)
                .mode(mode)
                .resources(resources())
                .classes(classes)
                .ladders(ladder ? List.of(FareLadder.of("l", "c1", "c2", "c3")) : List.of())
                .build();
    }

    public static List<Step> of(long seed, int length) {
        Script script = new Script(seed);
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            steps.add(script.next());
        }
        // Requests overtake each other on their way, so that a cancellation may come first and a booking too late.
        for (int i = 0; i < length; i++) {
            int j = Math.min(length - 1, i + script.random.nextInt(20));
            if (script.random.nextInt(4) == 0 && steps.get(i) instanceof Send && steps.get(j) instanceof Send) {
                Collections.swap(steps, i, j);
            }
        }
        steps.add(0, new Publish(script.network));
        return steps;
    }

    private Step next() {
        int dice = random.nextInt(200);
        if (dice < 6) {
            return new Learn(controls());
        } else if (dice < 9) {
            return overrides();
        } else if (dice < 10) {
            mode = random.nextInt(3) > 0 ? network.mode() : Network.Mode.LIVE;
            return new Publish(
                    network.toBuilder().resources(resources()).mode(mode).build());
        } else if (dice < 12) {
            return new Restart();
        }
        Request request = request(dice);
        boolean advised = request instanceof Request.Book
                || request instanceof Request.Amend
                || request instanceof HoldRequest.Hold;
        if (advised && mode == Network.Mode.SHADOW && random.nextInt(3) == 0) {
            request = request.withStamp(request.stamp().withActual(Outcome.REJECTED));
        }
        sent.add(request);
        return new Send(request);
    }

    private Request request(int dice) {
        if (dice < 15) {
            return new Request.Close(NETWORK, "p" + oldestPeriod++, random.nextBoolean(), Stamp.NONE);
        } else if (dice >= 190 && !network.ladders().isEmpty()) {
            Request offer = random.nextInt(4) == 0
                    ? Request.Offer.none(NETWORK, period(), "l")
                    : Request.Offer.of(NETWORK, period(), "l", classId());
            return offer.withStamp(Stamp.ofDaysBefore(random.nextInt(365)));
        } else if (dice >= 100 || bookings.isEmpty()) {
            bookings.add(book(period(), "b" + bookings.size()));
            Request.Book book = bookings.get(bookings.size() - 1);
            return book.force() || random.nextInt(3) > 0
                    ? book
                    : new HoldRequest.Hold(book, Duration.ofMinutes(1 + random.nextInt(120)));
        } else if (dice < 40) {
            return recent(sent);
        }
        Request.Book earlier = recent(bookings);
        if (dice < 52) {
            return new HoldRequest.Confirm(NETWORK, earlier.period(), earlier.id(), false, Stamp.NONE);
        } else if (dice < 55) {
            return new HoldRequest.Release(NETWORK, earlier.period(), earlier.id(), false, Stamp.NONE);
        } else if (dice < 70) {
            return new Request.Cancel(NETWORK, earlier.period(), earlier.id(), Stamp.NONE);
        } else if (dice < 78) {
            Request.Book other = book(random.nextBoolean() ? earlier.period() : period(), earlier.id());
            List<Part> parts = new ArrayList<>(other.parts());
            if (random.nextBoolean() && !other.force()) {
                parts.add(0, earlier.parts().get(0));
            }
            return new Request.Amend(
                    NETWORK,
                    earlier.period(),
                    earlier.id(),
                    "m" + random.nextInt(3),
                    Request.Change.to(parts, other.force()),
                    Stamp.NONE);
        } else if (dice < 88) {
            Request.Change change = new Request.Change(
                    random.nextInt(3) == 0 ? classId() : null,
                    1 + random.nextInt(4),
                    null,
                    size(),
                    size(),
                    List.of(),
                    false);
            return new Request.Amend(
                    NETWORK, earlier.period(), earlier.id(), "c" + random.nextInt(3), change, Stamp.NONE);
        } else if (dice < 95) {
            return new Request.NoShow(NETWORK, earlier.period(), earlier.id(), Stamp.NONE);
        }
        return book(earlier.period(), earlier.id());
    }

    private Request.Book book(String period, String id) {
        List<Part> parts = new ArrayList<>();
        boolean force = random.nextInt(60) == 0;
        do {
            String own = parts.isEmpty() ? period : period();
            parts.add(
                    !force && !network.ladders().isEmpty() && random.nextBoolean()
                            ? Part.ofLadder(own, "l", 40 + random.nextInt(90), 1 + random.nextInt(3))
                            : new Part(own, classId(), 1 + random.nextInt(3), null, size(), size(), null));
        } while (random.nextInt(8) == 0);
        return new Request.Book(NETWORK, period, id, parts, force, Stamp.ofDaysBefore(random.nextInt(365)));
    }

    private Controls controls() {
        BidPrices.Ladder rising = new BidPrices.Ladder(0, 4, List.of(0.0, 10.0, 60.0));
        BidPrices prices = new BidPrices(List.of(365.0), Map.of("r0", List.of(rising)), Map.of(), Map.of(), Map.of());
        Restrictions restrictions =
                new Restrictions(limits(), random.nextInt(3) == 0 ? prices : null, Map.of(), random.nextInt(5) > 0);
        Scope scope = random.nextInt(4) == 0 ? Scope.ofPeriod(period()) : Scope.NETWORK;
        return Controls.of(NETWORK, ++version, Policy.MSG, restrictions).withScope(scope);
    }

    private Steer overrides() {
        String period = random.nextInt(4) == 0 ? null : period();
        Map<String, Overrides.Capacity> capacities = period == null
                ? Map.of()
                : Map.of(resourceId(), new Overrides.Capacity(space(random.nextInt(16)), null));
        Overrides overrides = new Overrides(
                NETWORK,
                period,
                capacities,
                limits(),
                null,
                null,
                period == null ? Map.of() : Map.of("c0", 15.0 + random.nextInt(10)),
                null,
                null,
                random.nextInt(8) == 0 ? true : null,
                Map.of(),
                Map.of(),
                null,
                random.nextInt(4) == 0 ? Map.of("c0", random.nextBoolean()) : Map.of());
        return new Steer(overrides.scope(), random.nextInt(3) == 0 ? null : overrides);
    }

    private Map<String, Integer> limits() {
        Map<String, Integer> limits = new LinkedHashMap<>();
        for (int c = 0; c < CLASSES; c++) {
            if (random.nextBoolean()) {
                limits.put("c" + c, random.nextInt(6) == 0 ? null : random.nextInt(9));
            }
        }
        return limits;
    }

    private List<Resource> resources() {
        List<Resource> resources = new ArrayList<>();
        for (int r = 0; r < RESOURCES; r++) {
            int capacity = random.nextInt(14);
            resources.add(new Resource("r" + r, space(capacity), 0, space(capacity + random.nextInt(4))));
        }
        return resources;
    }

    private BookingClass bookingClass(int c) {
        List<List<String>> routes = new ArrayList<>();
        do {
            routes.add(Stream.of(resourceId(), resourceId()).distinct().toList());
        } while (routes.size() < 3 && random.nextInt(3) == 0);
        BookingClass sold = BookingClass.of("c" + c, 20 + 30 * c, "r0")
                .withRoutes(routes.stream().distinct().toList());
        return cargo ? sold.withSize(new BookingClass.Size(1, 0.5 + 0.3 * c, 0.1)) : sold;
    }

    private Space space(double amount) {
        return cargo ? new Space.Cargo(amount, 1.1 * amount) : new Space.Units(amount);
    }

    private Double size() {
        return cargo && random.nextBoolean() ? 2 * random.nextDouble() : null;
    }

    private String period() {
        return "p" + (oldestPeriod + random.nextInt(PERIODS_ON_SALE));
    }

    private String resourceId() {
        return "r" + random.nextInt(RESOURCES);
    }

    private String classId() {
        return random.nextInt(50) == 0 ? "unknown" : "c" + random.nextInt(CLASSES);
    }

    private <T> T recent(List<T> list) {
        return list.get(list.size() - 1 - random.nextInt(Math.min(list.size(), 25)));
    }
}
