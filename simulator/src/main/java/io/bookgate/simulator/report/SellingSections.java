package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.Figures.percent;
import static io.bookgate.simulator.report.Figures.whole;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Reason;
import io.bookgate.simulator.replay.ControlsAtEnd;
import io.bookgate.simulator.replay.Earnings;
import io.bookgate.simulator.replay.Outcomes;
import io.bookgate.simulator.replay.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How it was sold: occupancy, denied service, rejections, booking curves and controls. */
final class SellingSections {
    private static final int CLASSES_LISTED = 7;
    private static final int CLASSES_DRAWN = 4;

    private final ReportRoles cast;
    private final Html html;
    private final History history;
    private final List<BookingClass> classes;
    private final Result subject;
    private final double[] asked;
    private final double[] rejected;
    private final double[] full;

    SellingSections(ReportRoles cast, Html html) {
        this.cast = cast;
        this.html = html;
        history = cast.backtest().history();
        classes = cast.backtest().network().classes();
        subject = cast.subject();
        asked = new double[classes.size()];
        rejected = new double[classes.size()];
        full = new double[classes.size()];
        Outcomes outcomes = Objects.requireNonNull(subject.outcomes());
        scoredRows().forEach(row -> {
            int c = history.bookingClass(row);
            asked[c] += history.quantity(row);
            rejected[c] += outcomes.accepted(row) ? 0 : history.quantity(row);
            full[c] += outcomes.reason(row) == Reason.CEILING ? history.quantity(row) : 0;
        });
    }

    private IntStream scoredRows() {
        return Arrays.stream(cast.backtest().scored())
                .flatMap(period -> Arrays.stream(history.rowsOf(period)))
                .filter(history::counts);
    }

    private List<Result> compared() {
        return cast.isBase(subject) ? List.of(subject) : List.of(subject, cast.base());
    }

    private void byPeriod(LineChart chart, List<Result> results, ToDoubleFunction<Earnings> figure, String what) {
        for (Result result : results) {
            chart.line(
                    cast.label(result),
                    cast.style(result),
                    result.periods().stream().mapToDouble(figure).toArray());
        }
        chart.draw(html, what + ", by period");
    }

    void occupancy() {
        html.section("occupancy", "Occupancy", "The share of capacity that served a customer in each period.");
        LineChart chart = new LineChart(cast.backtest().scoredIds(), share -> whole(100 * share) + "%");
        byPeriod(chart, compared(), Earnings::occupancy, "Occupancy");
        html.close("section");
    }

    void denied() {
        Earnings total = subject.total();
        long periods = subject.periods().stream().filter(p -> p.denied() > 1e-6).count();
        html.section(
                "denied",
                "Denied service",
                periods == 0
                        ? "Everyone who showed up could be served."
                        : "Units that showed up and could not be served: " + whole(total.denied()) + ", in " + periods
                                + " of " + subject.periods().size() + " periods. Their penalties, "
                                + whole(total.money().penalties()) + ", are taken off the revenue.");
        if (periods > 0) {
            LineChart chart = new LineChart(cast.backtest().scoredIds(), Figures::compact);
            byPeriod(chart, List.of(subject), Earnings::denied, "Units denied service");
        }
        html.close("section");
    }

    void rejections() {
        html.section(
                "rejections",
                "Rejections by class",
                "Units turned away: by choice, to keep room for better bookings, or because there was no room left.");
        List<Integer> worst = mostRejected();
        List<List<String>> rows = new ArrayList<>();
        int listed = Math.min(worst.size(), worst.size() == CLASSES_LISTED + 1 ? worst.size() : CLASSES_LISTED);
        worst.subList(0, listed)
                .forEach(c -> rows.add(rejectionRow(classes.get(c).id(), List.of(c))));
        if (listed < worst.size()) {
            rows.add(rejectionRow((worst.size() - listed) + " other classes", worst.subList(listed, worst.size())));
        }
        html.table(List.of("Class", "Asked for", "By choice", "No room", "Turned away"), rows)
                .close("section");
    }

    private List<String> rejectionRow(String name, List<Integer> members) {
        double all = members.stream().mapToDouble(c -> asked[c]).sum();
        double lost = members.stream().mapToDouble(c -> rejected[c]).sum();
        double noRoom = members.stream().mapToDouble(c -> full[c]).sum();
        return List.of(name, whole(all), whole(lost - noRoom), whole(noRoom), percent(lost / all));
    }

    private List<Integer> mostRejected() {
        return IntStream.range(0, classes.size())
                .filter(c -> asked[c] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(c -> -rejected[c]).thenComparingDouble(c -> -asked[c]))
                .toList();
    }

    void bookingCurves() {
        double longest = scoredRows()
                .mapToDouble(history::daysBefore)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        if (Double.isNaN(longest)) {
            html.section("curves", "Booking curves", "The history does not say how long ahead bookings were made.")
                    .close("section");
            return;
        }
        html.section("curves", "Booking curves", "Units on the books in an average period, by days before its end.");
        int days = (int) Math.min(longest + 1, cast.backtest().network().horizonDays());
        LineChart chart = new LineChart(
                IntStream.rangeClosed(0, days)
                        .mapToObj(i -> (days - i) + (days - i == 1 ? " day" : " days"))
                        .toList(),
                Figures::compact);
        for (Result result : compared()) {
            chart.line(cast.label(result), cast.style(result), curve(Objects.requireNonNull(result.outcomes()), days));
        }
        chart.draw(html, "Units on the books, by days before the period's end");
        html.close("section");
    }

    private double[] curve(Outcomes outcomes, int days) {
        double[] change = new double[days + 1];
        double periods = subject.periods().size();
        scoredRows().filter(outcomes::accepted).forEach(row -> {
            change[days - (int) Math.min(days, history.daysBefore(row))] += history.quantity(row) / periods;
            if (history.status(row) == Status.CANCELLED) {
                // An unknown time is NaN, which falls on the last day.
                double left = history.daysBefore(row, history.cancelledAt(row));
                change[days - (int) Math.min(days, left)] -= history.quantity(row) / periods;
            }
        });
        Arrays.parallelPrefix(change, Double::sum);
        return change;
    }

    void controls() {
        List<ControlsAtEnd> controls = subject.controls();
        List<String> limited = mostRejected().stream()
                .sorted(Comparator.comparingDouble(c -> full[c] - rejected[c]))
                .map(c -> classes.get(c).id())
                .filter(id -> controls.stream().anyMatch(at -> at.limits().get(id) != null))
                .limit(CLASSES_DRAWN)
                .toList();
        html.section(
                "limits",
                "How limits moved",
                limited.isEmpty()
                        ? "No class had a booking limit."
                        : "The booking limit at each period's end, for the classes most often turned away by choice."
                                + " A gap means no limit.");
        LineChart limits = new LineChart(cast.backtest().scoredIds(), Figures::compact);
        for (String id : limited) {
            double[] values = controls.stream()
                    .map(at -> at.limits().get(id))
                    .mapToDouble(limit -> limit == null ? Double.NaN : limit)
                    .toArray();
            limits.line(id, "c" + (limited.indexOf(id) + 1), values);
        }
        if (!limited.isEmpty()) {
            limits.draw(html, "Booking limits, by period");
        }
        double[] prices = controls.stream().mapToDouble(ControlsAtEnd::bidPrice).toArray();
        if (Arrays.stream(prices).anyMatch(Double::isFinite)) {
            html.element("p", "A bid price is the least that a unit of space is sold for.", "class", "explains");
            new LineChart(cast.backtest().scoredIds(), Figures::compact)
                    .line("Typical bid price", cast.style(subject), prices)
                    .draw(html, "Typical bid price, by period");
        }
        html.close("section");
    }
}
