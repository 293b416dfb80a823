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

    /** The path of the demand factor among the override settings. */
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
        // An override that was written straight to Kafka has no list of steps, and at most the time when it was set.
        Instant at = signature.at();
        PeriodDate date = model.timetable().of(period).date();
        return at == null || date == null
                ? new DemandFactor(factor, List.of())
                : new DemandFactor(undated, List.of())
                        .then((date.end().toEpochSecond() - at.getEpochSecond()) / 86_400.0, factor);
    }

    /**
     * Adds a step, so that {@code factor} applies from {@code daysLeft} on. A factor that is set with no time left
     * applies to the whole sale.
     */
    public DemandFactor then(double daysLeft, double factor) {
        double from = daysLeft > 0 ? Math.min(daysLeft, THROUGHOUT) : THROUGHOUT;
        return new DemandFactor(
                undated,
                Stream.concat(
                                steps.stream().filter(step -> step.daysBefore() > from),
                                Stream.of(new DemandStep(from, factor)))
                        .toList());
    }

    /**
     * Replaces the undated factor by {@code soFar} for the time before {@code daysLeft}. From then on nothing changes.
     */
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

    /** The latest factor, which applies to the demand that is still to come. */
    public double latest() {
        return steps.isEmpty() ? undated : steps.get(steps.size() - 1).factor();
    }

    /** The mean factor while the time left falls from {@code fromDays} to {@code toDays}. */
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

    /** The mean factor within a step of a forecast whose period ends {@code daysSooner} days before this one. */
    public double over(Forecast forecast, int step, int daysSooner) {
        return over(forecast.exactDaysBefore(step) + daysSooner, forecast.exactDaysBefore(step + 1) + daysSooner);
    }

    /** Multiplies a forecast of usual demand by this factor. */
    public Forecast applyTo(Forecast usual) {
        return isNone() ? usual : usual.times(step -> over(usual, step, 0));
    }

    /** Divides this factor out of a forecast, which undoes {@link #applyTo}. */
    public Forecast takeOutOf(Forecast multiplied) {
        return isNone() ? multiplied : multiplied.times(step -> 1 / over(multiplied, step, 0));
    }
}
