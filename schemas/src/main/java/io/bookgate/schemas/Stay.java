package io.bookgate.schemas;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Rooms of one type for some nights in a row. Where its nights differ, the room type, the rooms and the rate are those
 * of the last.
 *
 * @param rate for one room and one night
 * @param total for all rooms and nights
 * @param rates for one room on each night; empty if all nights have the same
 */
public record Stay(
        String roomType, LocalDate arrival, int nights, int rooms, double rate, double total, List<Double> rates) {

    public Stay {
        rates = rates.stream().distinct().count() > 1 ? List.copyOf(rates) : List.of();
    }

    public static Stay atRate(String roomType, LocalDate arrival, int nights, int rooms, double rate) {
        return new Stay(roomType, arrival, nights, rooms, rate, rate * nights * rooms, List.of());
    }

    public static Stay atTotal(String roomType, LocalDate arrival, int nights, int rooms, double total) {
        return new Stay(roomType, arrival, nights, rooms, total / nights / rooms, total, List.of());
    }

    public static Stay atRates(String roomType, LocalDate arrival, int rooms, List<Double> rates) {
        double total = rooms * rates.stream().mapToDouble(Double::doubleValue).sum();
        return new Stay(roomType, arrival, rates.size(), rooms, rates.get(rates.size() - 1), total, rates);
    }

    /**
     * The stay that has these parts on the books. Amounts are rounded to remove the floating-point error from splitting
     * its price over the nights.
     */
    public static Stay of(List<Part> nights) {
        Part last = nights.get(nights.size() - 1);
        double total = 0;
        List<Double> rates = new ArrayList<>(nights.size());
        for (Part night : nights) {
            double rate = requireNonNullElse(night.fare(), 0.0);
            total += night.quantity() * rate;
            rates.add(rounded(rate));
        }
        return new Stay(
                last.classId(),
                LocalDate.parse(nights.get(0).period()),
                nights.size(),
                last.quantity(),
                rates.get(rates.size() - 1),
                rounded(total),
                rates);
    }

    private static double rounded(double amount) {
        return Math.rint(amount * 1e6) / 1e6;
    }

    /** The day after its last night. */
    public LocalDate departure() {
        return arrival.plusDays(nights);
    }

    /** The rate of a night, counted from 0. */
    public double rateOf(int night) {
        return rates.isEmpty() ? rate : rates.get(night);
    }

    /** What it takes on the books: a part for each night, earliest first, whose class is the room type. */
    public List<Part> parts() {
        List<Part> parts = new ArrayList<>(nights);
        for (int night = 0; night < nights; night++) {
            parts.add(new Part(arrival.plusDays(night).toString(), roomType, rooms, rateOf(night), null, null, null));
        }
        return parts;
    }
}
