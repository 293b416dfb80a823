package io.bookgate.history.bookings;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A history's events in time order. Events at the same moment, or on the same day if only days are known, come in this
 * order: cancellations of earlier bookings, then bookings in file order, then period ends. A booking that is cancelled
 * at that same moment is followed directly by its cancellation.
 */
public final class Timeline {
    /** Receives the events. Each row is the lead row of its request. */
    public interface Listener {
        void book(int row);

        void cancel(int row);

        void noShow(int row);

        /** {@code more} says whether any booking is still to come. */
        void end(int period, boolean more);
    }

    private final History history;
    private final TimeAxis axis;
    /** A booking is stored as its row, and a cancellation as the row's bitwise complement. */
    private final int[] events;

    Timeline(History history, TimeAxis axis, int[] requests) {
        this.history = history;
        this.axis = axis;
        int[] cancellations = IntStream.of(requests)
                .filter(row -> cancels(row) && axis.cancellationOf(row) > axis.bookingOf(row))
                .map(row -> ~row)
                .toArray();
        int[] all = new int[cancellations.length + requests.length];
        System.arraycopy(cancellations, 0, all, 0, cancellations.length);
        System.arraycopy(requests, 0, all, cancellations.length, requests.length);
        events = Ordering.by(all, this::time);
    }

    private boolean cancels(int row) {
        return history.counts(row) && history.status(row) == Status.CANCELLED;
    }

    private double time(int event) {
        return event < 0 ? axis.cancellationOf(~event) : axis.bookingOf(event);
    }

    /** Gives the row of each request, in the order in which they were made. */
    public void forEachBooking(IntConsumer action) {
        IntStream.of(events).filter(event -> event >= 0).forEach(action);
    }

    public void play(Listener listener) {
        int[] periods = axis.order();
        int last = events.length - 1;
        while (last >= 0 && events[last] < 0) {
            last--;
        }
        int ended = 0;
        for (int i = 0; i < events.length; i++) {
            int event = events[i];
            while (ended < periods.length && axis.endOf(periods[ended]) <= time(event)) {
                end(periods[ended++], i <= last, listener);
            }
            if (event < 0) {
                listener.cancel(~event);
            } else {
                listener.book(event);
                if (cancels(event) && axis.cancellationOf(event) <= axis.bookingOf(event)) {
                    listener.cancel(event);
                }
            }
        }
        while (ended < periods.length) {
            end(periods[ended++], false, listener);
        }
    }

    /** A cancellation of unknown date holds its space to the last moment, so that no policy gains from a guess. */
    private void end(int period, boolean more, Listener listener) {
        for (int row : history.rowsOf(period)) {
            if (history.leads(row) && cancels(row) && Double.isNaN(axis.cancellationOf(row))) {
                listener.cancel(row);
            } else if (history.leads(row) && history.counts(row) && history.status(row) == Status.NO_SHOW) {
                listener.noShow(row);
            }
        }
        listener.end(period, more);
    }
}
