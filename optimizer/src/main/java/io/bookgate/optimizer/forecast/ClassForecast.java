package io.bookgate.optimizer.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The forecast of one class in one period. Requests arrive as a Poisson process whose rate is scaled, once per period,
 * by a gamma variable of mean 1; each asks for a geometric number of units.
 */
public final class ClassForecast {
    /** The distance, in standard deviations, from the mean of a normal variable to the mean of either of its halves. */
    public static final double HALF_DEVIATION = Math.sqrt(2 / Math.PI);

    /**
     * The most by which a half's fare differs from the mean fare, as a share of it. The cap keeps the cheaper half's
     * fare above 0.
     */
    private static final double MOST_APART = 0.7;

    private final double[] rates;
    private final double[] hazards;
    private final double[] survival;

    /** By step, the values of {@link #diverted(int)}. Empty if customers do not move to other departures or ladders. */
    private final double[] diverted;

    /** By step, the mean fare over that of the whole period. Empty where it does not change. */
    private final double[] fareLevels;

    private final Traits traits;
    private final double mean;
    private final double netMean;

    /**
     * What does not vary over the horizon.
     *
     * @param lumpiness the variance of the class's own gamma variable; 0 for Poisson demand
     * @param party the mean units per request
     * @param fare the mean fare of one unit
     * @param fareCv how much actual fares vary about it
     * @param showUp the chance that a unit on the books at close arrives
     * @param refund the share of the fare that goes back on a cancellation or a no-show
     */
    public record Traits(double lumpiness, double party, double fare, double fareCv, double showUp, double refund) {}

    /**
     * Takes, by step, the units asked for and the chance that a booking which enters the step is cancelled within it.
     * It keeps the arrays.
     */
    public ClassForecast(double[] rates, double[] hazards, Traits traits) {
        this(rates, hazards, traits, new double[0], new double[0]);
    }

    private ClassForecast(double[] rates, double[] hazards, Traits traits, double[] diverted, double[] fareLevels) {
        this.fareLevels = fareLevels;
        this.diverted = diverted;
        this.rates = rates;
        this.hazards = hazards;
        this.traits = traits;
        survival = new double[rates.length];
        double later = 1;
        double gross = 0;
        double net = 0;
        for (int step = rates.length - 1; step >= 0; step--) {
            // A booking is made, on average, half way through its step.
            survival[step] = later * Math.sqrt(1 - hazards[step]);
            later *= 1 - hazards[step];
            gross += rates[step];
            net += rates[step] * survival[step];
        }
        mean = gross;
        netMean = net;
    }

    /** This forecast with only the demand that is expected to arrive before a booking limit is reached. */
    ClassForecast upTo(int limit) {
        double[] early = new double[rates.length];
        double room = limit;
        for (int step = 0; step < early.length; step++) {
            early[step] = Math.min(rates[step], room / survival[step]);
            room = Math.max(0, room - early[step] * survival[step]);
        }
        return new ClassForecast(early, hazards, traits, diverted, fareLevels);
    }

    /**
     * This forecast with fares that change over the horizon in proportion to these levels. The mean fare stays the
     * same.
     */
    public ClassForecast withFareLevels(double[] levels) {
        double usual = IntStream.range(0, rates.length)
                        .mapToDouble(step -> rates[step] * levels[step])
                        .sum()
                / mean;
        return usual > 0
                ? new ClassForecast(
                        rates,
                        hazards,
                        traits,
                        diverted,
                        Arrays.stream(levels).map(level -> level / usual).toArray())
                : this;
    }

    /**
     * This forecast with the variation between steps taken out of {@code fareCv}. Use it when {@code fareCv} was
     * measured over all steps together, so that the fare levels are not counted twice.
     */
    public ClassForecast withoutTheSpreadOfItsLevels() {
        double between = IntStream.range(0, fareLevels.length)
                .mapToDouble(step -> rates[step] / mean * Math.pow(fareLevels[step] - 1, 2))
                .sum();
        double all = traits.fareCv() * traits.fareCv();
        double within = Math.sqrt(Math.max(all / 4, all - between) / (1 + between));
        return new ClassForecast(
                rates,
                hazards,
                new Traits(traits.lumpiness(), traits.party(), traits.fare(), within, traits.showUp(), traits.refund()),
                diverted,
                fareLevels);
    }

    /** The higher-priced or the cheaper half of the demand, with its cancellation rate multiplied by {@code faster}. */
    public ClassForecast half(boolean dearer, double faster) {
        double apart = Math.min(MOST_APART, HALF_DEVIATION * traits.fareCv());
        double level = dearer ? 1 + apart : 1 - apart;
        return new ClassForecast(
                Arrays.stream(rates).map(rate -> rate / 2).toArray(),
                Arrays.stream(hazards)
                        .map(hazard -> 1 - Math.pow(1 - hazard, faster))
                        .toArray(),
                new Traits(
                        2 * traits.lumpiness(),
                        traits.party(),
                        level * traits.fare(),
                        Math.sqrt((traits.fareCv() * traits.fareCv() - apart * apart) / (1 + apart * apart)),
                        traits.showUp(),
                        traits.refund()),
                diverted,
                fareLevels);
    }

    /**
     * This forecast with other demand rates and, by step, what other departures and ladders would earn from each unit
     * that is turned away. It does not copy the arrays.
     */
    public ClassForecast beside(double[] otherRates, double[] neighboursEarn) {
        return new ClassForecast(otherRates, hazards, traits, neighboursEarn, fareLevels);
    }

    /** This forecast with other demand rates, and no diversion to other departures. It does not copy the array. */
    public ClassForecast withRates(double[] otherRates) {
        return new ClassForecast(otherRates, hazards, traits, new double[0], fareLevels);
    }

    ClassForecast withoutDiversion() {
        return diverted.length == 0 ? this : withRates(rates);
    }

    /** This forecast with its demand multiplied by {@code times}, and another mean fare. */
    ClassForecast scaled(double times, double fare) {
        return new ClassForecast(
                Arrays.stream(rates).map(rate -> times * rate).toArray(),
                hazards,
                new Traits(traits.lumpiness(), traits.party(), fare, traits.fareCv(), traits.showUp(), traits.refund()),
                diverted,
                fareLevels);
    }

    /**
     * What other departures and ladders earn, on average, from a unit that is asked for in a step and not sold here.
     */
    public double diverted(int step) {
        return diverted.length == 0 ? 0 : diverted[step];
    }

    public Traits traits() {
        return traits;
    }

    /** The mean fare of a unit that is asked for in a step. */
    public double fare(int step) {
        return fareLevels.length == 0 ? traits.fare() : traits.fare() * fareLevels[step];
    }

    /** The units asked for in a step. */
    public double rate(int step) {
        return rates[step];
    }

    /** The chance that a booking which is on the books when a step starts is cancelled within it. */
    public double hazard(int step) {
        return hazards[step];
    }

    /** The chance that a booking made in a step is still on the books at close. */
    public double survival(int step) {
        return survival[step];
    }

    /** The units asked for in the whole period. */
    public double mean() {
        return mean;
    }

    /** The units that would be on the books at close if every request were accepted. */
    public double netMean() {
        return netMean;
    }

    /** The chance that a unit booked in a step turns up. */
    public double arrival(int step) {
        return survival[step] * traits.showUp();
    }

    /** What a unit booked in a step is expected to bring after refunds, as a share of its fare. */
    public double kept(int step) {
        return 1 - traits.refund() * (1 - arrival(step));
    }

    /**
     * The revenue after refunds per unit on the books at close. It includes the unrefunded fares of cancelled units.
     */
    public double netFare() {
        double refund = traits.refund();
        double bookedPerSurvivor = netMean > 0 ? mean / netMean : 1;
        return traits.fare() * ((1 - refund) * bookedPerSurvivor + refund * traits.showUp());
    }
}
