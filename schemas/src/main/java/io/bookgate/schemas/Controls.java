package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record on the limits topic: what the updater publishes and the gate enforces. Controls for a season or a period
 * replace the network's controls completely.
 *
 * @param version rises with every refit of the network
 * @param aggregates how many periods were learned from
 * @param learnedThrough the period whose aggregate was the last to be learned from
 * @param expectedRevenue per period, on the learned model
 * @param expectedDemand units per period, over all classes
 * @param basis a digest of the inputs that the controls were solved for. The gate and the updater use it to detect
 *     controls that are out of date
 * @param covers further seasons and periods that are similar enough to share these controls
 * @param forecast the demand that they were solved for
 * @param competition the markets whose customers move between departures or ladders. Only the network's own have them
 */
public record Controls(
        String network,
        @JsonUnwrapped Scope scope,
        long version,
        @JsonProperty(defaultValue = "0") int aggregates,
        @JsonProperty(defaultValue = "msg") Policy policy,
        @JsonUnwrapped Restrictions restrictions,
        @Nullable String learnedThrough,
        @Nullable Double expectedRevenue,
        @Nullable Double expectedDemand,
        @Nullable String basis,
        List<Scope> covers,
        @Nullable DemandForecast forecast,
        List<Competition> competition) {
    public Controls {
        Require.key("network", network);
        Require.between("version", (double) version, 0, 1e15);
        Require.between("aggregates", aggregates, 0, Integer.MAX_VALUE);
        if (expectedRevenue != null) {
            Require.between("expectedRevenue", expectedRevenue, -Double.MAX_VALUE, Double.MAX_VALUE);
        }
        Require.amount("expectedDemand", expectedDemand);
        covers = List.copyOf(covers);
        competition = List.copyOf(competition);
    }

    /** Controls for a whole network, with no information on how they were computed. */
    public static Controls of(String network, long version, Policy policy, Restrictions restrictions) {
        return new Controls(
                network,
                Scope.NETWORK,
                version,
                0,
                policy,
                restrictions,
                null,
                null,
                null,
                null,
                List.of(),
                null,
                List.of());
    }

    /** These controls for other periods. */
    public Controls withScope(Scope other) {
        return with(other, restrictions, List.of(), forecast, competition);
    }

    /** These controls with another list of the scopes that share them. */
    public Controls withCovers(List<Scope> others) {
        return with(scope, restrictions, others, forecast, competition);
    }

    /** These controls with other limits in place of all their own. */
    public Controls withLimits(Map<String, @Nullable Integer> limits) {
        return with(
                scope,
                new Restrictions(
                        limits, restrictions.bidPrices(), restrictions.virtualCapacities(), restrictions.overbooking()),
                covers,
                forecast,
                competition);
    }

    /** These controls with another forecast, or with none. */
    public Controls withForecast(@Nullable DemandForecast other) {
        return with(scope, restrictions, covers, other, competition);
    }

    public Controls withCompetition(List<Competition> markets) {
        return with(scope, restrictions, covers, forecast, markets);
    }

    private Controls with(
            Scope scope,
            Restrictions restrictions,
            List<Scope> covers,
            @Nullable DemandForecast forecast,
            List<Competition> competition) {
        return new Controls(
                network,
                scope,
                version,
                aggregates,
                policy,
                restrictions,
                learnedThrough,
                expectedRevenue,
                expectedDemand,
                basis,
                covers,
                forecast,
                competition);
    }
}
