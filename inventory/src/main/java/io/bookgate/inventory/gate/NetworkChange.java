package io.bookgate.inventory.gate;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Resource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Checks whether a network may change, given what is booked in its open periods. The ledger is keyed by id, so a
 * resource that was renamed would start empty and be sold a second time. Each answer is a sentence that names the
 * obstacle and the remedy.
 */
public final class NetworkChange {
    private static final int MOST_NAMED = 20;

    private final NetworkModel old;
    private final List<String> open;
    private final Function<String, Ledger> books;

    /** {@code books} gives a ledger that holds each of the open periods. */
    public NetworkChange(NetworkModel old, List<String> open, Function<String, Ledger> books) {
        this.old = old;
        this.open = open;
        this.books = books;
    }

    /** Why the network cannot become another; empty if it can. */
    public Optional<String> obstacleTo(NetworkModel next) {
        if (old.products().any() != next.products().any()) {
            return bookedResource(id -> true)
                    .map(booked -> booked + ", so the network cannot change between stays and classes. "
                            + old.words().toEmpty());
        }
        if (old.dimensions() != next.dimensions()) {
            return bookedClass(sold -> true)
                    .map(booked -> booked + ", so it cannot be changed between units and cargo."
                            + " Change it once its periods have closed.");
        }
        return bookedResource(id -> next.resourceNumber(id) < 0)
                .or(() -> bookedClass(sold -> next.classNumber(sold.id()) < 0))
                .map(booked -> booked + ", so it cannot be removed or renamed. "
                        + old.words().toEmpty())
                .or(() -> bookedClass(sold -> losesARoute(sold, next))
                        .map(booked -> booked + ", so it must keep its routes."
                                + " Add a class for the new route, and set this one's manual limit to 0."))
                .or(() -> droppedPeriods(next));
    }

    /** Why the network should not be deleted without being asked twice; empty if nothing is booked. */
    public Optional<String> obstacleToDeletion() {
        return old.products().any() ? bookedResource(id -> true) : bookedClass(sold -> true);
    }

    private static boolean losesARoute(BookingClass sold, NetworkModel next) {
        int kept = next.classNumber(sold.id());
        return kept >= 0 && !routes(next.bookingClass(kept)).containsAll(routes(sold));
    }

    private static Set<Set<String>> routes(BookingClass sold) {
        return sold.routes().stream().map(Set::copyOf).collect(Collectors.toSet());
    }

    private Optional<String> droppedPeriods(NetworkModel next) {
        List<String> dropped = open.stream()
                .filter(period -> !next.timetable().of(period).exists()
                        && old.timetable().of(period).exists())
                .filter(period -> old.network().classes().stream().anyMatch(sold -> isBooked(period, sold)))
                .sorted()
                .toList();
        return dropped.isEmpty()
                ? Optional.empty()
                : Optional.of("The schedule would drop "
                        + String.join(", ", dropped.subList(0, Math.min(MOST_NAMED, dropped.size())))
                        + (dropped.size() > MOST_NAMED ? " and " + (dropped.size() - MOST_NAMED) + " more" : "")
                        + ", with live bookings. Set stopSale there, and move or cancel them first.");
    }

    private record Use<T>(T of, String period) {}

    private Optional<String> bookedClass(Predicate<BookingClass> goes) {
        List<BookingClass> going = old.network().classes().stream().filter(goes).toList();
        return open.stream()
                .flatMap(period -> going.stream().map(sold -> new Use<>(sold, period)))
                .filter(use -> isBooked(use.period, use.of))
                .findFirst()
                .map(use -> "Class " + Names.quote(use.of.id()) + " has live bookings in period " + use.period);
    }

    private boolean isBooked(String period, BookingClass sold) {
        return books.apply(period).tally(period, sold.id()).sold() > 0;
    }

    private Optional<String> bookedResource(Predicate<String> goes) {
        return loaded(goes)
                .map(use -> old.words().resource() + " " + Names.quote(use.of) + " has "
                        + old.words().bookings() + " in " + old.words().period() + " " + use.period);
    }

    private Optional<Use<String>> loaded(Predicate<String> goes) {
        List<String> going = old.network().resources().stream()
                .map(Resource::id)
                .filter(goes)
                .toList();
        return open.stream()
                .flatMap(period -> going.stream().map(id -> new Use<>(id, period)))
                .filter(use -> !books.apply(use.period).load(use.period, use.of).isEmpty())
                .findFirst();
    }
}
