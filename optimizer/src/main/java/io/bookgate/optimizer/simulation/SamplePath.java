package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;

/**
 * All that happens in one period, whatever is accepted: requests, cancellations, show-ups and the capacities on the
 * day. A {@link PathSampler} refills it in place. Events are in time order; requests are numbered in no such order.
 */
public final class SamplePath {
    private static final int INDEX_BITS = 25;
    private static final double TICKS = 1L << 37;

    final double[] capacity;
    /** Where sizes are revealed at service: each class's weight and volume on the day. */
    final double[] revealed;

    int requests;

    /**
     * How many of the requests, at the end of the arrays, are from customers whose first choice is another period or
     * ladder.
     */
    int laterChoices;

    int[] classes = new int[0];
    int[] quantity = new int[0];
    int[] shown = new int[0];
    double[] daysBefore = new double[0];
    double[] cancelledAt = new double[0];
    double[] fare = new double[0];
    double[] diverted = new double[0];
    double[] weight = new double[0];
    double[] volume = new double[0];

    private final double horizon;
    private int events;
    private long[] order = new long[0];

    public SamplePath(NetworkModel model) {
        capacity = new double[model.rows()];
        revealed = new double[model.classes() * model.dimensions()];
        horizon = model.network().horizonDays();
    }

    /** Makes room for one more request, and gives its number. */
    int add() {
        if (requests == classes.length) {
            int room = Math.max(256, 2 * requests);
            classes = Arrays.copyOf(classes, room);
            quantity = Arrays.copyOf(quantity, room);
            shown = Arrays.copyOf(shown, room);
            daysBefore = Arrays.copyOf(daysBefore, room);
            cancelledAt = Arrays.copyOf(cancelledAt, room);
            fare = Arrays.copyOf(fare, room);
            diverted = Arrays.copyOf(diverted, room);
            weight = Arrays.copyOf(weight, room);
            volume = Arrays.copyOf(volume, room);
            order = new long[2 * room];
        }
        return requests++;
    }

    /** Copies a request from another path as a later choice of the same customer, and gives its number. */
    int addLaterChoice(SamplePath from, int request, int c, double ownFare) {
        int i = add();
        laterChoices++;
        classes[i] = c;
        fare[i] = ownFare;
        quantity[i] = from.quantity[request];
        shown[i] = from.shown[request];
        daysBefore[i] = from.daysBefore[request];
        cancelledAt[i] = from.cancelledAt[request];
        weight[i] = from.weight[request];
        volume[i] = from.volume[request];
        diverted[i] = 0;
        return i;
    }

    /** The number of requests that are their customers' first choice. They come first in the numbering. */
    int firstChoices() {
        return requests - laterChoices;
    }

    /** Orders the events. Each is a long of time, request and kind, so a cancellation never precedes its booking. */
    void sort() {
        events = 0;
        for (int i = 0; i < requests; i++) {
            order[events++] = key(daysBefore[i], 2 * i);
            if (cancelledAt[i] >= 0) {
                order[events++] = key(cancelledAt[i], 2 * i + 1);
            }
        }
        Arrays.sort(order, 0, events);
    }

    private long key(double days, int index) {
        return ((long) ((1 - days / horizon) * TICKS) << INDEX_BITS) | index;
    }

    public int events() {
        return events;
    }

    /** The request that an event makes or cancels. */
    public int request(int event) {
        return (int) (order[event] & ((1 << INDEX_BITS) - 1)) >> 1;
    }

    public boolean isCancellation(int event) {
        return (order[event] & 1) == 1;
    }

    /** The time left at an event. */
    public double time(int event) {
        return isCancellation(event) ? cancelledAt[request(event)] : daysBefore[request(event)];
    }

    public int requests() {
        return requests;
    }

    /** In a ladder, the most expensive class that the customer would buy. */
    public int classOf(int request) {
        return classes[request];
    }

    public double daysBefore(int request) {
        return daysBefore[request];
    }

    public int quantity(int request) {
        return quantity[request];
    }

    /** The fare per unit, as the request states it. */
    public double fare(int request) {
        return fare[request];
    }

    /** Per unit, what the neighbours earn if the request is turned away. */
    public double diverted(int request) {
        return diverted[request];
    }

    /** The weight per unit, as the request states it; 1 for a passenger. */
    public double weight(int request) {
        return weight[request];
    }

    public double volume(int request) {
        return volume[request];
    }

    /** The units that arrive if it is accepted; 0 if it is cancelled. */
    public int shown(int request) {
        return shown[request];
    }

    /** A row's capacity on the day. */
    public double capacity(int row) {
        return capacity[row];
    }
}
