package io.bookgate.analysis.rates;

import io.bookgate.schemas.Names;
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
        boolean soldOut,
        double event,
        @Nullable String name,
        PricedDemand.Response known) {
    /** With less evidence than this the price response is still an assumption. */
    private static final double SOME_EVIDENCE = 0.1;

    private static final int FEW_DAYS = 90;
    private static final double NEAR = 0.025;

    /** A part of the reason, as the sentence has it and in a few words. */
    private record Phrase(String full, String brief) {}

    /** The sentence, after some opening words or none. */
    String after(String opening) {
        return capitalised(opening + (name == null ? "" : "for " + name + ", ") + cause().full + ".");
    }

    /** The cause alone, for a table that shows the night's name and state beside it. */
    String brief() {
        return capitalised(cause().brief);
    }

    private static String capitalised(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    private Phrase cause() {
        if (bounds.fixed()) {
            return new Phrase("the rate is fixed", "a fixed rate");
        }
        if (rate >= bounds.most() || rate <= bounds.least()) {
            String bound = rate >= bounds.most() ? "maximum" : "minimum";
            return new Phrase(
                    "held at the " + bound + " rate, and " + demand().full, "at the " + bound + ": " + demand().brief);
        }
        if (reordered != 0) {
            return reordered > 0
                    ? new Phrase("raised to stay above a lesser room type", "kept above a lesser type")
                    : new Phrase(
                            "lowered to stay within a better room type's rate", "kept within a better type's rate");
        }
        if (known.days() == 0) {
            return event == 1
                    ? new Phrase("the network's own rate, since there is no history yet", "no history yet")
                    : new Phrase(level().full + ", by the demand that you expect", level().brief + ": as you expect");
        }
        return new Phrase(level().full + ", as " + demand().full + caution(), level().brief + ": " + demand().brief);
    }

    private Phrase level() {
        double apart = rate / usual - 1;
        String side = Math.abs(apart) < NEAR
                ? "near"
                : Math.round(100 * Math.abs(apart)) + "% " + (apart > 0 ? "above" : "below");
        return new Phrase(side + " the usual rate", side + " usual");
    }

    private Phrase demand() {
        if (displaced > 0.3) {
            return displaced > 0.7
                    ? new Phrase("this room type is very likely to sell out", "high demand")
                    : new Phrase("the night is likely to fill", "likely to fill");
        }
        if (rate < usual * (1 + NEAR)) {
            return soldOut
                    ? new Phrase("few more guests are expected", "few guests to come")
                    : new Phrase("rooms are likely to stay empty", "rooms to spare");
        }
        return displaced > 0.1
                ? new Phrase("the night may fill", "may fill")
                : new Phrase("few guests are lost at this rate", "few guests lost");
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
                : "; it goes no further until more is known of how guests respond to price";
    }

    static String describe(PricedDemand.Response known) {
        if (known.days() == 0) {
            return "There is no history yet, so the rates are the network's own.";
        }
        if (known.evidence() < SOME_EVIDENCE) {
            return String.format(
                    Locale.ROOT,
                    "How guests respond to price is assumed, not measured: a rate 1%% higher loses about %.1f%% of bookings. %s,"
                            + " so the rates stay near what guests usually paid.",
                    known.elasticity(),
                    known.days() < FEW_DAYS
                            ? "The history has only " + Names.count(known.days(), "day")
                            : "Too few changes of the posted rates are on record");
        }
        return String.format(
                Locale.ROOT,
                "Judging by past changes of the posted rates, a rate 1%% above the usual one loses %.1f%% of bookings, give or take %.1f.",
                known.elasticity(),
                known.doubt());
    }
}
