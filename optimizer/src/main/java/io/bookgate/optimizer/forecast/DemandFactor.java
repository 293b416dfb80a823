package io.bookgate.optimizer.forecast;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Overrides.DemandStep;
import io.bookgate.schemas.PeriodDate;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The multiple of its usual demand that a period expects, which can change during the sale. A factor multiplies the
 * demand that comes after it was set, until another factor replaces it.
 *
 * @param undated the factor before the first step. It is 1 unless a factor was set with no time, as one in a network
 *     file is
 * @param steps the changes of the factor, oldest first
 */
public record DemandFactor(double undated, List<DemandStep> steps) {
    public static final DemandFactor NONE = new DemandFactor(1, List.of());

    /** The path of the setting. */
    public static final String SETTING = "demandFactor";

    /** The time left of a step that holds for the whole sale. */
    public static final double THROUGHOUT = Bounds.HORIZON_DAYS;

    public DemandFactor {
        steps = List.copyOf(steps);
    }

    /** The factor of a period, from its overrides if they set one, and otherwise from the network. */
    public static DemandFactor of(NetworkModel model, String period, @Nullable Overrides own) {
        Overrides preset = model.settings(period, null);
        double undated = preset == null ? 1 : requireNonNullElse(preset.demandFactor(), 1.0);
        Double factor = own == null ? null : own.demandFactor();
        if (own == null || factor == null) {
            return new DemandFactor(undated, List.of());
        }
        Overrides.Signature signature = own.signatureOf(SETTING);
        DemandFactor signed = new DemandFactor(undated, signature.steps());
        if (!signed.steps.isEmpty() && signed.latest() == factor) {
            return signed;
        }
        // A record that came straight from Kafka tells at most when it was set.
        Instant at = signature.at();
        PeriodDate date = model.timetable().of(period).date();
        return at == null || date == null
                ? new DemandFactor(factor, List.of())
                : new DemandFactor(undated, List.of())
                        .then((date.end().toEpochSecond() - at.getEpochSecond()) / 86_400.0, factor);
    }

    /** With another factor from a time left on. One that is set with no time left describes the whole period. */
    public DemandFactor then(double daysLeft, double factor) {
        double from = daysLeft > 0 ? Math.min(daysLeft, THROUGHOUT) : THROUGHOUT;
        return new DemandFactor(
                undated,
                Stream.concat(
                                steps.stream().filter(step -> step.daysBefore() > from),
                                Stream.of(new DemandStep(from, factor)))
                        .toList());
    }

    /** The same from a time left on. Before that, another multiple stands in for the undated one. */
    public DemandFactor withUndated(double soFar, double daysLeft) {
        boolean replaced = !steps.isEmpty() && steps.get(0).daysBefore() >= daysLeft;
        return new DemandFactor(
                soFar,
                replaced
                        ? steps
                        : Stream.concat(Stream.of(new DemandStep(daysLeft, undated)), steps.stream())
                                .toList());
    }

    public boolean isNone() {
        return undated == 1 && steps.stream().allMatch(step -> step.factor() == 1);
    }

    /** The one that holds for the demand that is still to come. */
    public double latest() {
        return steps.isEmpty() ? undated : steps.get(steps.size() - 1).factor();
    }

    /** Its mean while the time left falls from one figure to another. */
    public double over(double fromDays, double toDays) {
        double mean = undated;
        double before = undated;
        for (DemandStep step : steps) {
            if (step.daysBefore() >= fromDays) {
                mean = step.factor();
            } else if (step.daysBefore() > toDays) {
                mean += (step.factor() - before) * (step.daysBefore() - toDays) / (fromDays - toDays);
            }
            before = step.factor();
        }
        return mean;
    }

    /** Its mean within a step of a forecast for a period that ends so many days before this one. */
    public double over(Forecast forecast, int step, int daysSooner) {
        return over(forecast.exactDaysBefore(step) + daysSooner, forecast.exactDaysBefore(step + 1) + daysSooner);
    }

    /** A usual forecast under this factor. */
    public Forecast applyTo(Forecast usual) {
        return isNone() ? usual : usual.times(step -> over(usual, step, 0));
    }

    /** The usual forecast again. */
    public Forecast takeOutOf(Forecast multiplied) {
        return isNone() ? multiplied : multiplied.times(step -> 1 / over(multiplied, step, 0));
    }
}
