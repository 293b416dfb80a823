package io.bookgate.simulator.replay;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Requests;
import io.bookgate.history.bookings.Timeline;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a history through one seller. The seller's clock shows the present, so the timetable's sales windows are
 * checked here instead, against each row's own time.
 */
final class ReplayPass implements Timeline.Listener {
    private final NetworkModel model;
    private final History history;
    private final int[] order;
    private final Seller seller;
    private final boolean learns;
    private final Runnable periodEnded;
    private final Requests requests;
    private final Outcomes outcomes;
    private final List<ControlsAtEnd> controls = new ArrayList<>();

    ReplayPass(NetworkModel model, Outcomes outcomes, Seller seller, boolean learns, Runnable periodEnded) {
        this.outcomes = outcomes;
        this.model = model;
        history = outcomes.history();
        order = history.periodsInOrder();
        this.seller = seller;
        this.learns = learns;
        this.periodEnded = periodEnded;
        requests = new Requests(history, seller.network());
    }

    Outcomes run() {
        history.timeline().play(this);
        seller.flush();
        return outcomes;
    }

    /** Returns the controls at the end of each period, in the order in which the periods ended. */
    List<ControlsAtEnd> controls() {
        return controls;
    }

    @Override
    public void book(int row) {
        Chooser chooser = outcomes.chooser(row);
        if (chooser == null) {
            ask(row);
        } else if (chooser.rows().stream().allMatch(outcomes::asked)) {
            // All of a customer's rows come at one moment, and the choice is made at the first.
            int chosen = chooser.choose(this::offer);
            chooser.rows().stream().filter(other -> other != chosen).forEach(outcomes::passOver);
            ask(chosen);
        }
    }

    /** The rank of the cheapest fare that is open to a row of a ladder, or -1. */
    private int offer(int row) {
        int c = offSale(row) != null
                ? -1
                : seller.cheapestOpen(
                        history.periodId(history.period(row)),
                        model.ladders().of(history.bookingClass(row)),
                        history.quantity(row),
                        requests.book(row, false).stamp());
        return c < 0 ? -1 : model.ladders().rank(c);
    }

    private void ask(int row) {
        Reason refusal =
                model.products().any() && history.nights(row) > model.products().longest() ? Reason.INVALID : null;
        for (int part = row;
                model.timetable().restricts() && refusal == null && part >= 0;
                part = history.nextPart(part)) {
            refusal = offSale(part);
        }
        if (refusal != null) {
            outcomes.set(row, false, refusal);
            return;
        }
        Request request = requests.asSent(requests.book(row, false));
        if (history.mayComeUpAgain(row)) {
            seller.send(request, decision -> outcomes.set(row, decision));
        } else {
            seller.sendOnce(request, decision -> outcomes.set(row, decision));
        }
    }

    private @Nullable Reason offSale(int row) {
        String period = history.periodId(history.period(row));
        PeriodDate date = history.periodDate(history.period(row));
        double days = history.daysBefore(row);
        if (date == null || Double.isNaN(days)) {
            return model.timetable().of(period).exists() ? null : Reason.UNKNOWN_PERIOD;
        }
        Instant at = history.bookedAt(row);
        if (at == null) {
            // A whole number of days left gives no time of day, so assume the middle of that day.
            double left =
                    days == Math.rint(days) ? days + (days == model.network().horizonDays() ? -0.5 : 0.5) : days;
            at = date.end().toInstant().minusSeconds((long) (86_400 * left));
        }
        return model.timetable().refusal(period, history.bookingClass(row), at);
    }

    @Override
    public void cancel(int row) {
        if (outcomes.asked(row)) {
            seller.send(requests.asSent(requests.cancel(row)), decision -> {});
        }
    }

    @Override
    public void noShow(int row) {
        if (outcomes.asked(row)) {
            seller.send(requests.asSent(requests.noShow(row)), decision -> {});
        }
    }

    @Override
    public void end(int period, boolean more) {
        Controls applying = seller.controlsFor(history.periodId(period));
        controls.add(ControlsAtEnd.of(model, applying));
        if (model.timetable().of(history.periodId(period)).exists()) {
            seller.end(requests.close(period), learns && more && isTimeToRefit(period));
        }
        periodEnded.run();
    }

    /**
     * Whether to refit after this period. That is usually so, but a timetable is refitted only once a day and a hotel
     * once a week, since each further period would change little.
     */
    private boolean isTimeToRefit(int period) {
        PeriodDate date = history.periodDate(period);
        if (model.products().any()) {
            return requireNonNull(date).date().getDayOfWeek() == DayOfWeek.SUNDAY;
        }
        for (int next = controls.size();
                model.timetable().isScheduled() && date != null && next < order.length;
                next++) {
            PeriodDate other = history.periodDate(order[next]);
            if (other == null || !other.date().equals(date.date())) {
                break;
            }
            if (model.timetable().lists(history.periodId(order[next]))) {
                return false;
            }
        }
        return true;
    }
}
