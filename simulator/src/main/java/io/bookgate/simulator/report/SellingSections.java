package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.Figures.percent;
import static io.bookgate.simulator.report.Figures.whole;
import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.Stays;
import io.bookgate.simulator.replay.ControlsAtEnd;
import io.bookgate.simulator.replay.Earnings;
import io.bookgate.simulator.replay.Outcomes;
import io.bookgate.simulator.replay.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code report.mustache} shows of how it was sold. A part is null where there is nothing to show. */
final class SellingSections {
    private static final int CLASSES_LISTED = 7;
    private static final int CLASSES_DRAWN = 4;
    private static final NavigableMap<Integer, String> LENGTHS =
            new TreeMap<>(Map.of(1, "1 night", 2, "2 or 3 nights", 4, "4 to 6 nights", 7, "7 nights or more"));

    private final ReportRoles roles;
    private final History history;

    /** The groups by which rejections are counted: classes or, for a hotel, room types by length of stay. */
    private final List<String> classes;

    private final Result subject;
    private final double[] asked;
    private final double[] rejected;
    private final double[] full;

    record Denials(String units, long periods, int scored, String penalties, LineChart chart) {}

    record Rejections(String name, String asked, String byChoice, String noRoom, String share) {}

    SellingSections(ReportRoles roles) {
        this.roles = roles;

        Stays stays = roles.backtest().network().stays();
        classes = stays == null
                ? roles.backtest().network().classes().stream()
                        .map(BookingClass::id)
                        .toList()
                : stays.roomTypes().stream()
                        .flatMap(type -> LENGTHS.values().stream().map(length -> type.id() + ", " + length))
                        .toList();
        subject = roles.subject();
        asked = new double[classes.size()];
        rejected = new double[classes.size()];
        full = new double[classes.size()];
        Outcomes outcomes = Objects.requireNonNull(subject.outcomes());
        history = outcomes.history();
        scoredRows(history).filter(outcomes::asked).forEach(row -> {
            int c = stays == null ? history.bookingClass(row) : kindOf(history.stay(row));
            asked[c] += history.quantity(row);
            rejected[c] += outcomes.accepted(row) ? 0 : history.quantity(row);
            full[c] += outcomes.reason(row) == Reason.CEILING ? history.quantity(row) : 0;
        });
    }

    private int kindOf(Stay stay) {
        return classes.indexOf(stay.roomType() + ", "
                + requireNonNull(LENGTHS.floorEntry(stay.nights())).getValue());
    }

    boolean stays() {
        return history.isOfStays();
    }

    boolean modelled() {
        return roles.backtest().isModelled();
    }

    /** Returns the rows of the scored periods. A stay is included once, if it arrives on a scored night. */
    private IntStream scoredRows(History of) {
        return Arrays.stream(roles.backtest().scored())
                .flatMap(period -> Arrays.stream(of.rowsOf(period)))
                .filter(of::counts);
    }

    private List<Result> compared() {
        return roles.isBase(subject) ? List.of(subject) : List.of(subject, roles.base());
    }

    private LineChart withLines(LineChart chart, List<Result> results, ToDoubleFunction<Earnings> figure) {
        for (Result result : results) {
            double[] values = result.periods().stream().mapToDouble(figure).toArray();
            chart.line(roles.label(result), roles.style(result), values);
        }
        return chart;
    }

    LineChart occupancy() {
        LineChart chart = roles.byPeriod("Occupancy", share -> whole(100 * share) + "%");
        return withLines(chart, compared(), Earnings::occupancy);
    }

    @Nullable
    Denials denials() {
        long periods = subject.periods().stream().filter(p -> p.denied() > 1e-6).count();
        if (periods == 0) {
            return null;
        }
        Earnings total = subject.total();
        LineChart chart =
                withLines(roles.byPeriod("Units denied service", Figures::compact), List.of(subject), Earnings::denied);
        return new Denials(
                whole(total.denied()),
                periods,
                subject.periods().size(),
                whole(total.money().penalties()),
                chart);
    }

    List<Rejections> rejections() {
        List<Integer> worst = mostRejected();
        List<Rejections> rows = new ArrayList<>();
        int listed = Math.min(worst.size(), worst.size() == CLASSES_LISTED + 1 ? worst.size() : CLASSES_LISTED);
        worst.subList(0, listed).forEach(c -> rows.add(rejectionRow(classes.get(c), List.of(c))));
        if (listed < worst.size()) {
            rows.add(rejectionRow(
                    (worst.size() - listed) + (stays() ? " others" : " other classes"),
                    worst.subList(listed, worst.size())));
        }
        return rows;
    }

    private Rejections rejectionRow(String name, List<Integer> members) {
        double all = members.stream().mapToDouble(c -> asked[c]).sum();
        double lost = members.stream().mapToDouble(c -> rejected[c]).sum();
        double noRoom = members.stream().mapToDouble(c -> full[c]).sum();
        return new Rejections(name, whole(all), whole(lost - noRoom), whole(noRoom), percent(lost / all));
    }

    private List<Integer> mostRejected() {
        return IntStream.range(0, classes.size())
                .filter(c -> asked[c] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(c -> -rejected[c]).thenComparingDouble(c -> -asked[c]))
                .toList();
    }

    @Nullable
    LineChart bookingCurves() {
        double longest = scoredRows(history)
                .mapToDouble(history::daysBefore)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        if (Double.isNaN(longest)) {
            return null;
        }
        int days = (int) Math.min(longest + 1, roles.backtest().network().horizonDays());
        LineChart chart = new LineChart(
                stays()
                        ? "Rooms booked, by days before their arrival"
                        : "Units on the books, by days before the period's end",
                IntStream.rangeClosed(0, days)
                        .mapToObj(i -> (days - i) + (days - i == 1 ? " day" : " days"))
                        .toList(),
                Figures::compact);
        for (Result result : compared()) {
            chart.line(
                    roles.label(result), roles.style(result), curve(Objects.requireNonNull(result.outcomes()), days));
        }
        return chart;
    }

    private double[] curve(Outcomes outcomes, int days) {
        double[] change = new double[days + 1];
        double periods = subject.periods().size();
        History sold = outcomes.history();
        scoredRows(sold).filter(outcomes::accepted).forEach(row -> {
            change[days - (int) Math.min(days, Math.max(0, sold.daysBefore(row)))] += sold.quantity(row) / periods;
            if (sold.status(row) == Status.CANCELLED) {
                // An unknown time is NaN, which falls on the last day.
                double left = Math.max(0, sold.daysBefore(row, sold.cancelledAt(row)));
                change[days - (int) Math.min(days, left)] -= sold.quantity(row) / periods;
            }
        });
        Arrays.parallelPrefix(change, Double::sum);
        return change;
    }

    @Nullable
    LineChart limits() {
        List<ControlsAtEnd> controls = subject.controls();
        List<String> limited = mostRejected().stream()
                .sorted(Comparator.comparingDouble(c -> full[c] - rejected[c]))
                .map(classes::get)
                .filter(id -> controls.stream().anyMatch(at -> at.limits().get(id) != null))
                .limit(CLASSES_DRAWN)
                .toList();
        LineChart limits = roles.byPeriod("Booking limits", Figures::compact);
        for (String id : limited) {
            double[] values = controls.stream()
                    .map(at -> at.limits().get(id))
                    .mapToDouble(limit -> limit == null ? Double.NaN : limit)
                    .toArray();
            limits.line(id, "c" + (limited.indexOf(id) + 1), values);
        }
        return limited.isEmpty() ? null : limits;
    }

    @Nullable
    LineChart bidPrices() {
        double[] prices =
                subject.controls().stream().mapToDouble(ControlsAtEnd::bidPrice).toArray();
        if (Arrays.stream(prices).noneMatch(Double::isFinite)) {
            return null;
        }
        return roles.byPeriod("Typical bid price", Figures::compact)
                .line("Typical bid price", roles.style(subject), prices);
    }
}
