package io.bookgate.schemas;

import org.jspecify.annotations.Nullable;

/** The periods that controls or overrides apply to: one period, one season, or, with neither, the whole network. */
public record Scope(@Nullable String season, @Nullable String period) {
    public static final Scope NETWORK = new Scope(null, null);

    public Scope {
        Require.text("season", season);
        if (period != null) {
            period = PeriodIds.asKey(period);
            Require.key("period", period);
        }
        if (season != null && period != null) {
            throw new InputException("season and period are both given. Give one of them, or neither.");
        }
    }

    public static Scope ofSeason(String season) {
        return new Scope(season, null);
    }

    public static Scope ofPeriod(String period) {
        return new Scope(null, period);
    }

    /** The key on a compacted topic: {@code coast}, {@code coast/season/summer} or {@code coast/period/2027-03-14}. */
    public String key(String network) {
        if (period != null) {
            return network + "/period/" + period;
        }
        return season == null ? network : network + "/season/" + season;
    }
}
