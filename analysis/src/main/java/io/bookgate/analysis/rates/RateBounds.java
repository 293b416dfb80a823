package io.bookgate.analysis.rates;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PricedDemand;
import io.bookgate.schemas.Stays;
import org.jspecify.annotations.Nullable;

/**
 * The range in which one room type's rate may be recommended on one night. The hotel's own bounds always hold. Within
 * them, a narrower range keeps the rate near the usual rate and the last posted one.
 *
 * @param least the hotel's minimum, or its fixed rate
 * @param most the hotel's maximum, or its fixed rate
 * @param lowest the lower end of the narrower range
 * @param highest the upper end of the narrower range
 */
record RateBounds(double least, double most, double lowest, double highest, boolean fixed) {
    /** How far the logarithm of a rate may lie below and above the usual one while the price response is a guess. */
    private static final double DOWN = 0.1;

    private static final double UP = 0.18;

    /** How much further it may move once the price response has been measured. */
    private static final double WITH_EVIDENCE = 1.3;

    /** With this many days of history, a rate may go half as far. */
    private static final double SHORT_HISTORY = 28;

    /** The largest factor by which a rate may move from the one that was last posted. */
    static final double STEP = 1.12;

    private static final double CENT = 0.01;

    /**
     * Computes the range for one room type and night. An event widens it even without history, since the hotel has said
     * that the night is unusual. If rates have already fallen, they are not cut again on a guess, since the fall may
     * have come from following earlier recommendations.
     */
    static RateBounds of(
            Stays.RoomType type,
            Overrides.Night night,
            double usual,
            double event,
            PricedDemand demand,
            @Nullable Double posted) {
        Double rate = night.rate();
        if (rate != null) {
            return new RateBounds(rate, rate, rate, rate, true);
        }
        PricedDemand.Response known = demand.response();
        double down = Math.max(0, DOWN + Math.log1p(-demand.fallen()));
        double trust = known.days() / (known.days() + SHORT_HISTORY);
        double lowest = usual
                * Math.exp(-trust * (down + WITH_EVIDENCE * known.evidence()))
                * Math.pow(Math.min(1, event), 0.25);
        double highest =
                usual * Math.exp(trust * (UP + WITH_EVIDENCE * known.evidence())) * Math.sqrt(Math.max(1, event));
        if (posted != null) {
            double ceiling = posted * STEP * Math.sqrt(Math.max(1, event));
            lowest = clamp(lowest, posted / STEP, ceiling);
            highest = clamp(highest, posted / STEP, ceiling);
        }
        // A night's own bound beats the type's, also where the two contradict each other.
        double most = requireNonNullElse(
                night.maxRate(),
                Math.max(requireNonNullElse(night.minRate(), 0.0), requireNonNullElse(type.maxRate(), (double)
                        Bounds.RATE)));
        double least = requireNonNullElse(night.minRate(), Math.min(most, requireNonNullElse(type.minRate(), CENT)));
        return new RateBounds(least, most, clamp(lowest, least, most), clamp(highest, least, most), false);
    }

    static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }

    /** The step to round a rate to: usually a whole unit of money, or three significant digits for large rates. */
    static double unit(double rate) {
        double digits = Math.pow(10, Math.floor(Math.log10(rate)) - 2);
        return rate < 10 ? Math.max(CENT, 10 * digits) : Math.max(1, digits);
    }

    /** Rounds a rate, but keeps it within the hotel's bounds. A rate at a bound keeps that bound's cents. */
    double rounded(double rate) {
        return rate <= least || rate >= most
                ? clamp(rate, least, most)
                : clamp(RateRows.cents(Math.rint(rate / unit(rate)) * unit(rate)), least, most);
    }
}
