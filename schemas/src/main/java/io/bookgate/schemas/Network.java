package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Resources, and the classes that are sold on them. Build one with {@link #builder}.
 *
 * @param closeAfter how long after its end a dated period is closed, or null for never
 * @param volumePerWeight the volume that is charged as one unit of weight
 * @param correlation between weight and volume, in sizes and in capacities
 * @param salesEnd how long before its end a dated period stops taking bookings, or null if it takes them until it is
 *     closed
 * @param schedule the periods that exist; empty if any may be sold
 * @param stays null unless the network sells stays. Its resources and classes are then derived from this
 */
@JsonPropertyOrder({
    "id",
    "horizonDays",
    "timeZone",
    "policy",
    "closeAfter",
    "salesEnd",
    "mode",
    "demandObserved",
    "arrivals",
    "showUps",
    "volumePerWeight",
    "correlation",
    "sizesKnown",
    "seasons",
    "schedule",
    "stays"
})
public record Network(
        @JsonProperty(required = true) String id,
        int horizonDays,
        ZoneId timeZone,
        Policy policy,
        @Nullable Duration closeAfter,
        DemandObserved demandObserved,
        Arrivals arrivals,
        ShowUps showUps,
        double volumePerWeight,
        double correlation,
        SizesKnown sizesKnown,
        List<Season> seasons,
        @JsonProperty(required = true) List<Resource> resources,
        @JsonProperty(required = true) List<BookingClass> classes,
        List<FareLadder> ladders,
        @Nullable Duration salesEnd,
        List<ScheduleEntry> schedule,
        Mode mode,
        @Nullable Stays stays) {
    /** Whether Bookgate decides, or watches another system do so. */
    public enum Mode implements Word {
        LIVE,
        SHADOW
    }

    /** Whether turned-away demand reaches the gate: all of it, none of it, or as much as the learner finds. */
    public enum DemandObserved implements Word {
        REQUESTS,
        SALES,
        AUTO
    }

    /** How requests arrive: independently, or at most one in each slice of the classes' profiles. */
    public enum Arrivals implements Word {
        POISSON,
        ONE_PER_SLICE
    }

    /** The distribution of the number who show up. */
    public enum ShowUps implements Word {
        BINOMIAL,
        POISSON
    }

    /** Whether each cargo booking states its size, or a class's size is revealed on the day, as in the paper. */
    public enum SizesKnown implements Word {
        AT_BOOKING,
        AT_SERVICE
    }

    public Network {
        Require.key("id", id);
        Require.between("horizonDays", horizonDays, 1, Bounds.HORIZON_DAYS);
        Require.between("volumePerWeight", volumePerWeight, 1e-9, 1e9);
        Require.between("correlation", correlation, -1, 1);
        if (closeAfter != null && (closeAfter.isNegative() || closeAfter.toDays() > Bounds.HORIZON_DAYS)) {
            throw new InputException("closeAfter is " + closeAfter + ". Use a duration from PT0S to P"
                    + Bounds.HORIZON_DAYS + "D, such as PT2H.");
        }
        seasons = List.copyOf(seasons);
        resources = List.copyOf(stays == null ? resources : stays.resources());
        classes = List.copyOf(stays == null ? classes : stays.classes());
        if (stays != null) {
            NetworkChecks.checkStays(ladders, schedule, salesEnd);
        }
        ladders = List.copyOf(ladders);
        schedule = List.copyOf(schedule);
        Require.salesEnd(salesEnd);
        NetworkChecks.check(seasons, resources, classes, ladders);
        NetworkChecks.checkSchedule(schedule, resources, classes);
    }

    /** A network with every default, to which resources and classes are still to be given. */
    public static Builder builder(String id) {
        return new Builder(id);
    }

    /**
     * The policy of a network that names none. Stays and ladders get the adaptive policy, because their worth depends
     * on the load and the time left, so fixed limits earn little from them.
     */
    public static Policy usualPolicy(boolean hasStaysOrLadders) {
        return hasStaysOrLadders ? Policy.ADAPTIVE : Policy.MSG;
    }

    /** A builder that starts from this network. */
    public Builder toBuilder() {
        return new Builder(id)
                .horizonDays(horizonDays)
                .timeZone(timeZone)
                .policy(policy)
                .closeAfter(closeAfter)
                .demandObserved(demandObserved)
                .arrivals(arrivals)
                .showUps(showUps)
                .volumePerWeight(volumePerWeight)
                .correlation(correlation)
                .sizesKnown(sizesKnown)
                .seasons(seasons)
                .resources(resources)
                .classes(classes)
                .ladders(ladders)
                .salesEnd(salesEnd)
                .schedule(schedule)
                .mode(mode)
                .stays(stays);
    }

    /** Whether any class or ladder states its demand. */
    public boolean hasBeliefs() {
        return classes.stream().anyMatch(sold -> sold.demand() != null)
                || ladders.stream().anyMatch(ladder -> ladder.demand() != null);
    }

    /** This network without the demand estimates of its classes and ladders. */
    public Network withoutBeliefs() {
        return toBuilder()
                .classes(classes.stream().map(sold -> sold.withDemand(null)).toList())
                .ladders(ladders.stream().map(ladder -> ladder.withDemand(null)).toList())
                .build();
    }

    /** This network with every class on sale until its period is closed. */
    public Network withoutSalesEnd() {
        return toBuilder()
                .salesEnd(null)
                .classes(classes.stream().map(sold -> sold.withSalesEnd(null)).toList())
                .build();
    }

    /**
     * The settings that the schedule gives a period, or null if the schedule has no such period. Without a schedule,
     * every period exists. A scheduled time that a clock change skips is moved later by the length of the gap, unless
     * the schedule already has that later time.
     */
    public ScheduleEntry.@Nullable Settings scheduled(@Nullable PeriodDate period) {
        if (schedule.isEmpty()) {
            return ScheduleEntry.Settings.NONE;
        }
        if (period == null) {
            return null;
        }
        ScheduleEntry.Settings own = merged(entry -> entry.matches(period));
        return own != null ? own : merged(entry -> entry.matchesAsSkipped(period));
    }

    private ScheduleEntry.@Nullable Settings merged(Predicate<ScheduleEntry> applies) {
        ScheduleEntry.Settings merged = null;
        for (ScheduleEntry entry : schedule) {
            if (applies.test(entry)) {
                merged = merged == null ? entry.settings() : entry.settings().over(merged);
            }
        }
        return merged;
    }

    /** Whether resources and classes have weight and volume. */
    public boolean cargo() {
        return resources.get(0).capacity() instanceof Space.Cargo;
    }

    /** Holds the defaults of a network. */
    public static final class Builder {
        private String id;
        private int horizonDays = 365;
        private ZoneId timeZone = ZoneId.of("UTC");
        private @Nullable Policy policy;
        private @Nullable Duration closeAfter = Duration.ZERO;
        private DemandObserved demandObserved = DemandObserved.AUTO;
        private Arrivals arrivals = Arrivals.POISSON;
        private ShowUps showUps = ShowUps.BINOMIAL;
        // The air-cargo convention: 6,000 cm³ are charged as 1 kg, here in m³ and kg.
        private double volumePerWeight = 0.006;
        private double correlation;
        private SizesKnown sizesKnown = SizesKnown.AT_BOOKING;
        private List<Season> seasons = List.of();
        private List<Resource> resources = List.of();
        private List<BookingClass> classes = List.of();
        private List<FareLadder> ladders = List.of();
        private @Nullable Duration salesEnd;
        private List<ScheduleEntry> schedule = List.of();
        private Mode mode = Mode.LIVE;
        private @Nullable Stays stays;

        private Builder(String id) {
            this.id = id;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder horizonDays(int value) {
            horizonDays = value;
            return this;
        }

        public Builder timeZone(ZoneId value) {
            timeZone = value;
            return this;
        }

        public Builder policy(Policy value) {
            policy = value;
            return this;
        }

        public Builder closeAfter(@Nullable Duration value) {
            closeAfter = value;
            return this;
        }

        public Builder demandObserved(DemandObserved value) {
            demandObserved = value;
            return this;
        }

        public Builder arrivals(Arrivals value) {
            arrivals = value;
            return this;
        }

        public Builder showUps(ShowUps value) {
            showUps = value;
            return this;
        }

        public Builder volumePerWeight(double value) {
            volumePerWeight = value;
            return this;
        }

        public Builder correlation(double value) {
            correlation = value;
            return this;
        }

        public Builder sizesKnown(SizesKnown value) {
            sizesKnown = value;
            return this;
        }

        public Builder seasons(List<Season> value) {
            seasons = value;
            return this;
        }

        public Builder resources(List<Resource> value) {
            resources = value;
            return this;
        }

        public Builder classes(List<BookingClass> value) {
            classes = value;
            return this;
        }

        public Builder ladders(List<FareLadder> value) {
            ladders = value;
            return this;
        }

        public Builder salesEnd(@Nullable Duration value) {
            salesEnd = value;
            return this;
        }

        public Builder schedule(List<ScheduleEntry> value) {
            schedule = value;
            return this;
        }

        public Builder mode(Mode value) {
            mode = value;
            return this;
        }

        public Builder stays(@Nullable Stays value) {
            stays = value;
            return this;
        }

        public Network build() {
            return new Network(
                    id,
                    horizonDays,
                    timeZone,
                    policy == null ? usualPolicy(stays != null || !ladders.isEmpty()) : policy,
                    closeAfter,
                    demandObserved,
                    arrivals,
                    showUps,
                    volumePerWeight,
                    correlation,
                    sizesKnown,
                    seasons,
                    resources,
                    classes,
                    ladders,
                    salesEnd,
                    schedule,
                    mode,
                    stays);
        }
    }
}
