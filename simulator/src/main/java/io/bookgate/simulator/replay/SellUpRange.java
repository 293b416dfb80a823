package io.bookgate.simulator.replay;

import io.bookgate.schemas.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * Shows how much a backtest with ladders depends on its model of customers. It gives one policy's gain as a share of
 * the real revenue, three times: with the sell-up as fitted, weaker and stronger.
 *
 * @param neverVaried the ladders that sold at one fare only, or not at all
 * @param closeness the closeness of each market whose customers switch
 */
public record SellUpRange(
        String policy,
        double fitted,
        double weaker,
        double stronger,
        List<String> neverVaried,
        Map<String, Double> closeness) {
    /**
     * The fall in demand from one fare to the next is multiplied by this for weaker sell-up, and divided for stronger.
     */
    private static final double DOUBT = 1.5;

    /** Replays the result's contender twice more. {@code periodDone} is called for each period of both. */
    public static SellUpRange of(Backtest backtest, Result result, Seller.Factory sellers, Runnable periodDone) {
        double actual =
                backtest.run(Contender.ACTUAL, sellers, () -> {}).total().revenue();
        DoubleUnaryOperator gain = steepness -> backtest.withSteepness(steepness)
                                .run(result.contender(), sellers, periodDone)
                                .total()
                                .revenue()
                        / actual
                - 1;
        return new SellUpRange(
                result.name(),
                result.total().revenue() / actual - 1,
                gain.applyAsDouble(DOUBT),
                gain.applyAsDouble(1 / DOUBT),
                InputWarnings.neverVaried(backtest.network(), backtest.history()),
                backtest.closeness());
    }

    /** Describes the range for the user. */
    public String describe() {
        String range = "On a fitted model of what customers would pay, " + policy + " gains " + percent(fitted)
                + " on what was really sold: " + percent(weaker) + " if fewer sell up, and " + percent(stronger)
                + " if more do."
                + (closeness.isEmpty()
                        ? ""
                        : " They choose among a day's departures and ladders, with a fitted closeness of "
                                + describe(closeness) + ".");
        return neverVaried.isEmpty() ? range : range + " " + InputWarnings.nothingToLearn(neverVaried);
    }

    /** Formats closeness by market, as in {@code 0.62 for "north", 0.40 for "south"}. */
    public static String describe(Map<String, Double> closeness) {
        return closeness.entrySet().stream()
                .map(each -> String.format(Locale.ROOT, "%.2f for %s", each.getValue(), Names.quote(each.getKey())))
                .collect(Collectors.joining(", "));
    }

    private static String percent(double share) {
        return Double.isFinite(share) ? String.format(Locale.ROOT, "%+.1f%%", 100 * share) : "an unknown share";
    }
}
