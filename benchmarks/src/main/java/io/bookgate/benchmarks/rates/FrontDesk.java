package io.bookgate.benchmarks.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A hotel's own booking system. It sells at the posted rates while it has rooms, and never overbooks. */
final class FrontDesk {
    /** The last Monday before anybody asks. */
    private static final int OPENING = -91;

    private final HotelMarket market;
    private final List<WouldBeGuest> guests;
    private final int[] sold;
    private final double[] revenue;
    private final List<Reservation> reservations = new ArrayList<>();
    private final PriorityQueue<Reservation> toCancel =
            new PriorityQueue<>(Comparator.comparingInt(each -> each.guest().cancels()));
    private int today = OPENING;
    private int asked;

    /** {@code rate} is the mean over its nights. */
    record Reservation(WouldBeGuest guest, double rate) {}

    /** No guest may stay beyond the first {@code nights} nights, and no rate be asked for a later one. */
    FrontDesk(HotelMarket market, List<WouldBeGuest> guests, int nights) {
        this.market = market;
        this.guests = guests;
        sold = new int[nights];
        revenue = new double[nights];
    }

    /** Sells up to the morning of a Monday, at rates that are posted each Monday. */
    FrontDesk sellUntil(int monday, RateSetter setter) {
        while (today < monday) {
            int posted = today;
            double[] rates = setter.rates(posted, this);
            for (; today < posted + 7; today++) {
                while (!toCancel.isEmpty() && toCancel.element().guest().cancels() <= today) {
                    occupy(toCancel.remove().guest(), -1);
                }
                for (; asked < guests.size() && guests.get(asked).asks() == today; asked++) {
                    WouldBeGuest guest = guests.get(asked);
                    offer(guest, Arrays.copyOfRange(rates, guest.arrival() - posted, guest.departure() - posted));
                }
            }
        }
        return this;
    }

    private void offer(WouldBeGuest guest, double[] rates) {
        double mean = Arrays.stream(rates).average().orElseThrow();
        if (mean > guest.limit()
                || IntStream.range(guest.arrival(), guest.departure())
                        .anyMatch(night -> sold[night] >= market.rooms())) {
            return;
        }
        Reservation reservation = new Reservation(guest, mean);
        reservations.add(reservation);
        occupy(guest, 1);
        if (guest.cancels() != WouldBeGuest.NEVER) {
            toCancel.add(reservation);
            return;
        }
        for (int night = 0; night < rates.length; night++) {
            revenue[guest.arrival() + night] += rates[night];
        }
    }

    private void occupy(WouldBeGuest guest, int rooms) {
        for (int night = guest.arrival(); night < guest.departure(); night++) {
            sold[night] += rooms;
        }
    }

    int sold(int night) {
        return sold[night];
    }

    /** All that were made so far, cancelled or not, oldest first. */
    List<Reservation> reservations() {
        return Collections.unmodifiableList(reservations);
    }

    /** Of the nights from {@code first} up to but not including {@code end}. */
    double revenue(int first, int end) {
        return Arrays.stream(revenue, first, end).sum();
    }
}
