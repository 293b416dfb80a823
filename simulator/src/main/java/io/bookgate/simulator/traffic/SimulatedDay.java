package io.bookgate.simulator.traffic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.simulation.DayPath;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Request;
import io.bookgate.simulator.replay.OpenFares;
import java.util.List;
import java.util.stream.IntStream;

/** One drawn day, whose periods are sold side by side. Without a timetable it has only one. */
final class SimulatedDay {
    private final String name;
    private final DayPath path;
    private final List<SimulatedPeriod> periods;
    private final int horizon;
    private int next;

    SimulatedDay(NetworkModel model, String name, DayPath path) {
        this.name = name;
        this.path = path;
        horizon = model.network().horizonDays();
        List<String> ids = TypicalDay.periods(model.network(), name);
        periods = IntStream.range(0, ids.size())
                .mapToObj(period -> new SimulatedPeriod(
                        model.timetable().of(ids.get(period)).variant().model(), ids.get(period), path.path(period)))
                .toList();
    }

    String name() {
        return name;
    }

    DayPath path() {
        return path;
    }

    List<SimulatedPeriod> periods() {
        return periods;
    }

    SimulatedPeriod last() {
        return periods.get(periods.size() - 1);
    }

    /** Passes a decision to its period, and ignores decisions for other days. */
    void hear(Decision decision) {
        for (SimulatedPeriod period : periods) {
            if (period.id().equals(decision.period())) {
                period.hear(decision);
            }
        }
    }

    boolean hasNext() {
        return next < path.events().size();
    }

    /** The share of the horizon that has passed at the next request; 1 once only the closes are left. */
    double progress() {
        return hasNext() ? 1 - path.events().get(next).daysBefore() / horizon : 1;
    }

    /** The next request, which a customer with a choice makes after looking at the offers. */
    Request next(OpenFares shown) {
        DayPath.Event event = path.events().get(next++);
        DayPath.Option made =
                event.choose(option -> periods.get(option.period()).offer(option.request(), shown));
        SimulatedPeriod period = periods.get(made.period());
        Request request =
                event.cancels() ? period.cancel(made.request(), event.daysBefore()) : period.book(made.request());
        while (hasNext() && cancelsNothing(path.events().get(next))) {
            next++;
        }
        return request;
    }

    private boolean cancelsNothing(DayPath.Event event) {
        return event.cancels()
                && !periods.get(event.first().period()).wasMade(event.first().request());
    }

    int requests() {
        return periods.stream().mapToInt(SimulatedPeriod::requests).sum();
    }

    /** Whether every booking that was sent has its decision. */
    boolean answered() {
        return periods.stream().allMatch(SimulatedPeriod::answered);
    }

    /** Whether every close has been answered. */
    boolean closed() {
        return periods.stream().allMatch(SimulatedPeriod::closed);
    }
}
