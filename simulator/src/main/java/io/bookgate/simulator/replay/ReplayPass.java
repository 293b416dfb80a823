package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Requests;
import io.bookgate.history.bookings.Timeline;
import io.bookgate.schemas.Controls;
import java.util.ArrayList;
import java.util.List;

/** One pass of a history through one seller. */
final class ReplayPass implements Timeline.Listener {
    private final History history;
    private final Seller seller;
    private final boolean learns;
    private final Runnable periodEnded;
    private final Requests requests;
    private final Outcomes outcomes;
    private final List<ControlsAtEnd> controls = new ArrayList<>();

    ReplayPass(Outcomes outcomes, Seller seller, boolean learns, Runnable periodEnded) {
        this.outcomes = outcomes;
        history = outcomes.history();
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

    /** For each period, in the order in which they ended. */
    List<ControlsAtEnd> controls() {
        return controls;
    }

    @Override
    public void book(int row) {
        seller.send(requests.book(row, false), decision -> outcomes.set(row, decision));
    }

    @Override
    public void cancel(int row) {
        seller.send(requests.cancel(row), decision -> {});
    }

    @Override
    public void noShow(int row) {
        seller.send(requests.noShow(row), decision -> {});
    }

    @Override
    public void end(int period, boolean more) {
        Controls applying = seller.controlsFor(history.periodId(period));
        controls.add(ControlsAtEnd.of(applying));
        seller.end(requests.close(period), learns && more);
        periodEnded.run();
    }
}
