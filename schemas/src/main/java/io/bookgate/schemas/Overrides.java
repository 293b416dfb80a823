package io.bookgate.schemas;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An analyst's corrections for one period or, without a period, manual limits for a whole network. A limit given here
 * replaces the learned one, and null lifts it. A period's limit beats the network's.
 *
 * @param by who set them
 * @param at when
 */
public record Overrides(
        String network,
        @Nullable String period,
        Map<String, Capacity> resources,
        Map<String, @Nullable Integer> limits,
        @Nullable String by,
        @Nullable Instant at) {
    public Overrides {
        Require.key("network", network);
        if (period != null) {
            period = PeriodIds.asKey(period);
            Require.key("period", period);
        } else if (!resources.isEmpty()) {
            throw new InputException("resources is given without a period."
                    + " To change a capacity for every period, change the network itself.");
        }
        Require.count("resources", resources.size(), 0, Bounds.RESOURCES);
        resources = Require.ordered(resources);
        limits = Require.limits(limits);
        Require.text("by", by);
    }

    /** These overrides as someone has just set them. */
    public Overrides signed(String name, Instant now) {
        return new Overrides(network, period, resources, limits, name, now);
    }

    /** The same for another period, or under another spelling of their own. */
    public Overrides withPeriod(@Nullable String other) {
        return new Overrides(network, other, resources, limits, by, at);
    }

    public Scope scope() {
        return new Scope(null, period);
    }

    /** A resource's capacity for the period. The ceiling moves in proportion unless it is given. */
    public record Capacity(
            @Nullable Space capacity, @Nullable Space ceiling) {
        public Capacity {
            if (capacity == null && ceiling == null) {
                throw new InputException("capacity and ceiling are both missing. Give one of them, or both.");
            }
            Resource.check("capacity", capacity);
            Resource.check("ceiling", ceiling);
        }
    }
}
