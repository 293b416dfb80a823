package io.bookgate.inventory.stays;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nights that a stay is to hold after a change. Those that are past keep their room type, rooms and rate. */
final class StayChange {
    private final PastNights past;
    private final Map<String, Part> held = new HashMap<>();
    private final StayRequest.Details change;
    private final List<Part> wanted;

    /**
     * Works out the nights after the change. A night that the stay already has keeps its rate, unless the change gives
     * a price. A new night gets the rate of the stay's last night.
     */
    StayChange(List<Part> nights, StayRequest.Details change, PastNights past) {
        this.past = past;
        this.change = change;
        nights.forEach(night -> held.put(night.period(), night));
        Part last = nights.get(nights.size() - 1);
        Stay was = Stay.of(nights);
        int length = requireNonNullElse(change.nights(), was.nights());
        StayRequest.Details.checkRates(change.rates(), length);
        LocalDate arrival = requireNonNullElse(change.arrival(), was.arrival());
        wanted = IntStream.range(0, length)
                .mapToObj(night -> {
                    String date = arrival.plusDays(night).toString();
                    return changed(date, night, held.getOrDefault(date, last));
                })
                .toList();
    }

    private Part changed(String date, int night, Part like) {
        Double rate = change.rates().isEmpty() ? change.rate() : change.rates().get(night);
        return new Part(
                date,
                requireNonNullElse(change.roomType(), like.classId()),
                requireNonNullElse(change.rooms(), like.quantity()),
                rate != null ? rate : like.fare(),
                null,
                null,
                null);
    }

    /** The nights that are past, and that the change would add or drop. */
    List<Part> obstacles() {
        Set<String> dates = wanted.stream().map(Part::period).collect(Collectors.toSet());
        return Stream.concat(
                        wanted.stream().filter(night -> !held.containsKey(night.period())),
                        held.values().stream().filter(night -> !dates.contains(night.period())))
                .filter(past::includes)
                .sorted(Comparator.comparing(Part::period))
                .toList();
    }

    /** The stay's nights after the change. Call this only if {@link #obstacles} is empty. */
    List<Part> parts() {
        Double rate = rateForTotal();
        return wanted.stream()
                .map(night -> past.includes(night)
                        ? requireNonNull(held.get(night.period()))
                        : asHeld(rate == null ? night : night.at(rate)))
                .toList();
    }

    /**
     * The rate that gives the requested total, or null if none applies. The total is for the whole stay, so what the
     * past nights do not cover is spread over the nights that can still change.
     */
    private @Nullable Double rateForTotal() {
        Double total = change.total();
        int roomNights = wanted.stream()
                .filter(night -> !past.includes(night))
                .mapToInt(Part::quantity)
                .sum();
        if (total == null || roomNights == 0) {
            return null;
        }
        List<Part> closed = held.values().stream().filter(past::includes).toList();
        double fixed = closed.isEmpty() ? 0 : Stay.of(closed).total();
        if (total < fixed) {
            throw new InputException("total is " + total + ", and nights that are closed were sold for " + fixed
                    + ". Give at least that.");
        }
        return (total - fixed) / roomNights;
    }

    /** The stay's existing night if this one differs from it only by rounding, and otherwise this one. */
    private Part asHeld(Part night) {
        Part old = held.get(night.period());
        return old != null
                        && old.at(null).equals(night.at(null))
                        && isNear(requireNonNull(old.fare()), requireNonNull(night.fare()))
                ? old
                : night;
    }

    static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= 1e-6 + 1e-12 * other;
    }
}
