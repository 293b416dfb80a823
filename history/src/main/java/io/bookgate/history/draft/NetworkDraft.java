package io.bookgate.history.draft;

import static io.bookgate.history.draft.Yaml.number;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.Bounds;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A commented network for a history. A history does not say what its classes share, so all are put on one resource.
 * Demand and show-up rates are given as comments only: as settings they would let a backtest see its own future.
 */
public final class NetworkDraft {
    private static final double VOLUME_PER_WEIGHT = 0.006;
    private static final double UNKNOWN_FARE = 100;

    /** A class whose fares vary by more than this share is no step of a ladder. */
    private static final double STEADY_FARE = 0.1;

    private final History history;
    private final List<Seen> classes;
    private final boolean cargo;

    /** A weighted mean and spread of the values that are given. */
    private static final class Sample {
        private double count;
        private double sum;
        private double squares;

        void add(double value, int times) {
            if (!Double.isNaN(value)) {
                count += times;
                sum += times * value;
                squares += times * value * value;
            }
        }

        double mean(double otherwise) {
            return count > 0 ? sum / count : otherwise;
        }

        double cv() {
            return sum > 0 ? Math.min(10, Math.sqrt(Math.max(0, squares * count / (sum * sum) - 1))) : 0;
        }
    }

    private record Seen(String id, Sample fare, Sample weight, Sample volume, Map<Status, Long> byStatus) {
        double units(Status status) {
            return (double) byStatus.getOrDefault(status, 0L);
        }
    }

    public NetworkDraft(History history) {
        this.history = history;
        classes = history.classIds().stream()
                .map(id -> new Seen(id, new Sample(), new Sample(), new Sample(), new EnumMap<>(Status.class)))
                .toList();
        for (int row = 0; row < history.rows(); row++) {
            Seen seen = classes.get(history.bookingClass(row));
            seen.fare().add(history.fare(row), history.quantity(row));
            seen.weight().add(history.weight(row), history.quantity(row));
            seen.volume().add(history.volume(row), history.quantity(row));
            seen.byStatus().merge(history.status(row), (long) history.quantity(row), Long::sum);
        }
        cargo = classes.stream()
                .anyMatch(seen -> seen.weight().mean(0) + seen.volume().mean(0) > 0);
    }

    /** The draft. {@code capacity} is null where the user has not said. */
    public String yaml(String id, ZoneId zone, @Nullable Double capacity) {
        StringBuilder yaml = new StringBuilder(
                """
                # A draft, from a history of %s
                # Correct the lines marked CHECK, then run: bookgate validate NETWORK HISTORY
                id: %s
                horizonDays: %s  # How long a period is on sale.
                timeZone: %s
                policy: msg  # Limits per class. `adaptive` adds bid prices; a replay shows which earns more.
                """.formatted(history.totals().sentence(), Yaml.text(id), horizon(), Yaml.text(zone.getId())));
        if (cargo) {
            yaml.append("volumePerWeight: " + VOLUME_PER_WEIGHT + "  # CHECK: the volume that is charged as one unit"
                    + " of weight; this is m3 per kg.\n");
        }
        String room = cargo
                ? "{weight: " + number(capacity != null ? capacity : peak(0)) + ", volume: " + number(peak(1)) + "}"
                : number(capacity != null ? capacity : peak(0));
        yaml.append("""

                resources:
                  # CHECK: a history does not say what its classes share, so they all share one resource here.
                  # Add one for each leg, hold or night, and name it in the routes of the classes that use it.
                  # %s To allow overbooking, raise the ceiling.
                  - {id: main, capacity: %s, ceiling: %s}

                classes:
                  # CHECK refund: the share of the fare that is returned on a cancellation or a no-show.
                  # Denying a booked unit service costs 4 times its fare, unless the class has a `%s`.
                  # Demand and show-up rates are learned, so they need not be stated.
                """.formatted(
                        capacity != null
                                ? "The capacity is as given."
                                : "CHECK capacity: this is the most that any period served.",
                        room,
                        room,
                        cargo ? "penaltyRate" : "penalty"));
        classes.stream()
                .sorted(Comparator.comparingDouble(seen -> -seen.fare().mean(0)))
                .forEach(seen -> yaml.append(line(seen)));
        Map<String, Double> steady = new LinkedHashMap<>();
        classes.stream()
                .filter(seen -> !cargo && seen.fare().mean(0) > 0 && seen.fare().cv() <= STEADY_FARE)
                .forEach(seen -> steady.put(seen.id(), seen.fare().mean(0)));
        return yaml + LadderDraft.yaml(history, steady) + ScheduleDraft.yaml(history);
    }

    private String line(Seen seen) {
        double fare = seen.fare().mean(UNKNOWN_FARE);
        String price = "fare: " + number(fare);
        if (cargo) {
            double volume = seen.volume().mean(0);
            double weight = seen.weight().mean(0) + volume > 0 ? seen.weight().mean(0) : 1;
            price = "rate: " + number(seen.fare().mean(0) > 0 ? fare / Math.max(weight, volume / VOLUME_PER_WEIGHT) : 1)
                    + ", size: {weight: " + number(weight) + ", volume: " + number(volume) + ", cv: "
                    + number(Math.rint(100 * seen.weight().cv()) / 100) + "}";
        }
        double gone = seen.units(Status.CANCELLED) + seen.units(Status.NO_SHOW);
        double sold = seen.units(Status.BOOKED) + gone;
        return String.format(
                Locale.ROOT,
                "  - {id: %s, %s, refund: 0, routes: [[main]]}  # %s%.1f asked for a period%s\n",
                Yaml.text(seen.id()),
                price,
                Double.isNaN(seen.fare().mean(Double.NaN)) ? "CHECK: the history has no fare. " : "",
                (sold + seen.units(Status.REJECTED)) / history.periods(),
                gone > 0 ? String.format(Locale.ROOT, ", %.0f%% cancel or stay away", 100 * gone / sold) : "");
    }

    private int horizon() {
        double longest = IntStream.range(0, history.rows())
                .mapToDouble(history::daysBefore)
                .filter(days -> !Double.isNaN(days))
                .max()
                .orElse(364);
        return (int) Math.min(Bounds.HORIZON_DAYS, Math.floor(longest) + 1);
    }

    /** The most that any period served: in units or weight for dimension 0, and in volume for dimension 1. */
    private double peak(int dimension) {
        double peak = 1;
        for (int period = 0; period < history.periods(); period++) {
            double load = 0;
            for (int row : history.rowsOf(period)) {
                if (history.counts(row) && history.status(row) == Status.BOOKED) {
                    load += history.quantity(row) * (cargo ? size(row, dimension) : 1);
                }
            }
            peak = Math.max(peak, load);
        }
        return Math.ceil(peak);
    }

    private double size(int row, int dimension) {
        Seen seen = classes.get(history.bookingClass(row));
        double own = dimension == 0 ? history.weight(row) : history.volume(row);
        return Double.isNaN(own) ? (dimension == 0 ? seen.weight() : seen.volume()).mean(0) : own;
    }
}
