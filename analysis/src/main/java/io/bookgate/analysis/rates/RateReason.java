package io.bookgate.analysis.rates;

import io.bookgate.schemas.PricedDemand;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Why a rate is what it is, in one sentence.
 *
 * @param reordered what was added to keep the room types in order
 * @param posted the rate that was last on sale
 * @param displaced the share of further guests who would only displace others
 * @param event the multiple of its usual demand that the hotel expects of the night
 */
record RateReason(
        double rate,
        double usual,
        double reordered,
        RateBounds bounds,
        @Nullable Double posted,
        double displaced,
        double event,
        @Nullable String name,
        PricedDemand.Response known) {
    /** With less evidence than this the price response is still an assumption. */
    private static final double SOME_EVIDENCE = 0.1;

    private static final int FEW_DAYS = 90;
    private static final double NEAR = 0.025;

    /** The sentence, after some opening words or none. */
    String after(String opening) {
        return sentence(opening + (name == null ? "" : "for " + name + ", ") + cause(caution()));
    }

    /** The cause alone, for a page that shows the night's name and state beside it. */
    String brief() {
        return sentence(cause(""));
    }

    private static String sentence(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + ".";
    }

    private String cause(String caution) {
        if (bounds.fixed()) {
            return "the rate is fixed";
        }
        if (rate >= bounds.most() || rate <= bounds.least()) {
            return "held at the " + (rate >= bounds.most() ? "maximum" : "minimum") + " rate, and " + demand();
        }
        if (reordered != 0) {
            return reordered > 0
                    ? "raised to stay above a lesser room type"
                    : "lowered to stay within a better room type's rate";
        }
        if (known.days() == 0) {
            return event == 1
                    ? "the network's own rate, since there is no history yet"
                    : level() + ", by the demand that you expect";
        }
        return level() + ", as " + demand() + caution;
    }

    private String level() {
        double apart = rate / usual - 1;
        return Math.abs(apart) < NEAR
                ? "near the usual rate"
                : Math.round(100 * Math.abs(apart)) + "% " + (apart > 0 ? "above" : "below") + " the usual rate";
    }

    private String demand() {
        if (displaced > 0.3) {
            return displaced > 0.7 ? "more guests are expected than there are rooms" : "the night is likely to fill";
        }
        return rate < usual * (1 + NEAR)
                ? "rooms are likely to stay empty"
                : displaced > 0.1 ? "the night may fill" : "few guests are lost at this rate";
    }

    private String caution() {
        double unit = RateBounds.unit(rate);
        if (rate > bounds.lowest() + unit && rate < bounds.highest() - unit) {
            return "";
        }
        if (posted != null && Math.max(rate / posted, posted / rate) > RateBounds.STEP - NEAR) {
            return "; it moves from the posted rate in steps";
        }
        return known.days() < FEW_DAYS
                ? "; with so short a history it goes no further"
                : "; it goes no further until more is known of how guests answer to price";
    }

    static String describe(PricedDemand.Response known) {
        if (known.days() == 0) {
            return "There is no history yet, so the rates are the network's own.";
        }
        if (known.evidence() < SOME_EVIDENCE) {
            return String.format(
                    Locale.ROOT,
                    "How guests answer to price is assumed, not measured: a rate 1%% higher loses about %.1f%% of bookings. %s,"
                            + " so the rates stay near what guests usually paid.",
                    known.elasticity(),
                    known.days() < FEW_DAYS
                            ? "The history has only " + known.days() + " days"
                            : "Too few changes of the posted rates are on record");
        }
        return String.format(
                Locale.ROOT,
                "By the changes of the posted rates, a rate 1%% above the usual one loses %.1f%% of bookings, give or take %.1f.",
                known.elasticity(),
                known.doubt());
    }
}
