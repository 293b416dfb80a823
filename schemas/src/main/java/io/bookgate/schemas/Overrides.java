package io.bookgate.schemas;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An analyst's corrections for one period or, without a period, for a whole network. A limit given here replaces the
 * learned one, and a null limit means no limit. A period's setting takes precedence over the network's.
 *
 * @param by who changed them last
 * @param at when they were last changed
 * @param fares by class, in place of the schedule's and the network's
 * @param demandFactor the multiple of its forecast that the period expects. The learner divides it out afterwards
 * @param learn false leaves the period out of the history
 * @param stopSale true refuses every booking that is not forced
 * @param setBy who gave each of the {@link #settings} its value. One that is not named here has {@code by} and {@code at}
 * @param nights where stays are sold, the night's settings by room type
 * @param name of an event, for people to read
 * @param open by class. True sells it whatever its limit and bid price, and a period's false cancels the network's true
 */
@JsonPropertyOrder({"network", "period", "resources", "limits", "fares", "demandFactor", "learn", "stopSale", "nights"})
public record Overrides(
        String network,
        @Nullable String period,
        @JsonInclude Map<String, Capacity> resources,
        @JsonInclude @JsonSetter(contentNulls = Nulls.SET) Map<String, @Nullable Integer> limits,
        @Nullable String by,
        @Nullable Instant at,
        Map<String, Double> fares,
        @Nullable Double demandFactor,
        @Nullable Boolean learn,
        @Nullable Boolean stopSale,
        Map<String, Signature> setBy,
        Map<String, Night> nights,
        @Nullable String name,
        Map<String, Boolean> open) {
    /** Means "no limit" where null cannot be used, as in a merge patch. */
    public static final String UNLIMITED = "unlimited";

    public Overrides {
        Require.key("network", network);
        if (period != null) {
            period = PeriodIds.asKey(period);
            Require.key("period", period);
        } else {
            refuse(
                    "resources",
                    !resources.isEmpty(),
                    "To change a capacity for every period, change the network itself.");
            refuse("fares", !fares.isEmpty(), "To change a fare for every period, change the network itself.");
            refuse("nights", !nights.isEmpty(), "Set them for a range of dates, on the route for nights.");
            refuse("demandFactor", demandFactor != null, "Set it for a range of dates, on the calendar.");
            refuse("learn", learn != null, "Set it for a range of dates, on the calendar.");
            refuse("name", name != null, "Set it for a range of dates, on the calendar.");
        }
        Require.count("resources", resources.size(), 0, Bounds.RESOURCES);
        resources = Require.ordered(resources);
        limits = Require.limits(limits);
        Require.text("by", by);
        fares = Require.fares(fares);
        Require.demandFactor(demandFactor);
        Require.text("name", name);
        setBy = Require.ordered(setBy);
        Require.count("nights", nights.size(), 0, Bounds.RESOURCES);
        nights = Require.ordered(nights);
        Require.count("open", open.size(), 0, Bounds.CLASSES);
        open.keySet().forEach(id -> Require.text("open", id));
        open = Require.ordered(open);
    }

    /** Overrides that set only capacities and limits. */
    public static Overrides of(
            String network,
            @Nullable String period,
            Map<String, Capacity> resources,
            Map<String, @Nullable Integer> limits) {
        return new Overrides(
                network, period, resources, limits, null, null, Map.of(), null, null, null, Map.of(), Map.of(), null,
                Map.of());
    }

    /** Overrides that change nothing. */
    public static Overrides none(String network, @Nullable String period) {
        return of(network, period, Map.of(), Map.of());
    }

    private static void refuse(String field, boolean given, String remedy) {
        if (given) {
            throw new InputException(field + " is given without a period. " + remedy);
        }
    }

    /** Each value that is set, by a path such as {@code limits/saver}, {@code resources/AB/capacity} or {@code learn}. */
    public Map<String, Object> settings() {
        return SettingPaths.of(this);
    }

    /** Who gave one of the settings its value. */
    public Signature signatureOf(String path) {
        return setBy.getOrDefault(path, Signature.of(by, at));
    }

    public Overrides withSignature(String path, Signature signature) {
        Map<String, Signature> signatures = new LinkedHashMap<>(setBy);
        signatures.put(path, signature);
        return with(period, by, at, signatures);
    }

    /** A room type's settings for the night. */
    public Night night(String roomType) {
        return nights.getOrDefault(roomType, Night.OPEN);
    }

    /** Merges these overrides over others for the same period, setting by setting. These take precedence. */
    public Overrides over(Overrides weaker) {
        Map<String, Capacity> allResources = new LinkedHashMap<>(weaker.resources);
        resources.forEach((id, own) -> allResources.merge(id, own, (under, upper) -> upper.over(under)));
        Map<String, Night> allNights = new LinkedHashMap<>(weaker.nights);
        nights.forEach((id, own) -> allNights.merge(id, own, (under, upper) -> upper.over(under)));
        Map<String, @Nullable Integer> allLimits = new LinkedHashMap<>(weaker.limits);
        allLimits.putAll(limits);
        Map<String, Boolean> allOpen = new LinkedHashMap<>(weaker.open);
        allOpen.putAll(open);
        return new Overrides(
                network,
                period,
                allResources,
                allLimits,
                by,
                at,
                Require.merged(weaker.fares, fares),
                either(demandFactor, weaker.demandFactor),
                either(learn, weaker.learn),
                either(stopSale, weaker.stopSale),
                setBy,
                allNights,
                either(name, weaker.name),
                allOpen);
    }

    private static <T> @Nullable T either(@Nullable T stronger, @Nullable T weaker) {
        return stronger != null ? stronger : weaker;
    }

    /** Whether these overrides affect how the period is learned from, and so still matter once it has closed. */
    public boolean affectLearning() {
        return demandFactor != null || Boolean.FALSE.equals(learn);
    }

    /** These overrides, with every setting signed by the given author at the given time. */
    public Overrides signed(String name, Instant now) {
        return with(period, name, now, Map.of());
    }

    /** These overrides, signed as a replacement for others. A setting whose value is unchanged keeps its signature. */
    public Overrides signed(String name, Instant now, Overrides replaced) {
        Map<String, Object> before = replaced.settings();
        Map<String, Signature> signatures = new LinkedHashMap<>();
        settings()
                .forEach((path, value) -> signatures.put(
                        path, value.equals(before.get(path)) ? replaced.signatureOf(path) : Signature.of(name, now)));
        return with(period, name, now, signatures);
    }

    /** These overrides for another period, or for another spelling of the same period. */
    public Overrides withPeriod(@Nullable String other) {
        return with(other, by, at, setBy);
    }

    private Overrides with(
            @Nullable String period, @Nullable String by, @Nullable Instant at, Map<String, Signature> setBy) {
        return new Overrides(
                network,
                period,
                resources,
                limits,
                by,
                at,
                fares,
                demandFactor,
                learn,
                stopSale,
                setBy,
                nights,
                name,
                open);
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

        /**
         * Merges this over a weaker setting. A new capacity also discards the weaker ceiling, which was set for the old
         * capacity.
         */
        Capacity over(Capacity weaker) {
            return capacity != null ? this : new Capacity(weaker.capacity, ceiling);
        }
    }

    /**
     * The settings of one room type for one night. What is null is not set.
     *
     * @param closedToArrival no stay may begin with it. Guests who came earlier may stay through it
     * @param minNights the shortest stay that may begin with it
     * @param stopSale no more of it is sold
     * @param rate the rate to recommend. The gate does not enforce it, nor {@code minRate} or {@code maxRate}
     */
    public record Night(
            @Nullable Boolean closedToArrival,
            @Nullable Integer minNights,
            @Nullable Boolean stopSale,
            @Nullable Double rate,
            @Nullable Double minRate,
            @Nullable Double maxRate) {

        public static final Night OPEN = new Night(null, null, null, null, null, null);

        public Night {
            Require.between("minNights", requireNonNullElse(minNights, 1), 1, Bounds.NIGHTS);
            Require.rate("rate", rate);
            Require.rates(minRate, maxRate);
        }

        /** Settings that have only restrictions, and no rates. */
        public static Night of(boolean closedToArrival, int minNights, boolean stopSale) {
            return new Night(
                    closedToArrival ? true : null,
                    minNights > 1 ? minNights : null,
                    stopSale ? true : null,
                    null,
                    null,
                    null);
        }

        public boolean barsArrivals() {
            return Boolean.TRUE.equals(closedToArrival);
        }

        public int shortestStay() {
            return requireNonNullElse(minNights, 1);
        }

        public boolean stopsSales() {
            return Boolean.TRUE.equals(stopSale);
        }

        boolean isEmpty() {
            return Stream.of(closedToArrival, minNights, stopSale, rate, minRate, maxRate)
                    .allMatch(Objects::isNull);
        }

        /** Merges these settings over weaker ones. A weaker rate bound that contradicts one of these is dropped. */
        Night over(Night weaker) {
            Double least = either(minRate, weaker.minRate);
            Double most = either(maxRate, weaker.maxRate);
            boolean crossed = least != null && most != null && least > most;
            return new Night(
                    either(closedToArrival, weaker.closedToArrival),
                    either(minNights, weaker.minNights),
                    either(stopSale, weaker.stopSale),
                    either(rate, weaker.rate),
                    crossed ? minRate : least,
                    crossed ? maxRate : most);
        }
    }

    /**
     * Who set something, and when.
     *
     * @param change the id of the change that set it
     * @param steps for {@code demandFactor}, the factors that applied over time, each with the time left at which it
     *     began
     */
    public record Signature(
            @Nullable String by,
            @Nullable Instant at,
            @Nullable String change,
            List<DemandStep> steps) {
        public static final int MOST_STEPS = 16;

        public Signature {
            Require.text("by", by);
            Require.text("change", change);
            Require.count("steps", steps.size(), 0, MOST_STEPS);
            steps = List.copyOf(steps);
        }

        public static Signature of(@Nullable String by, @Nullable Instant at) {
            return new Signature(by, at, null, List.of());
        }

        public Signature withSteps(List<DemandStep> others) {
            return new Signature(by, at, change, others);
        }
    }

    /** A demand factor that applies from the moment when {@code daysBefore} days are left. */
    public record DemandStep(double daysBefore, double factor) {
        public DemandStep {
            Require.between("daysBefore", daysBefore, 0, Bounds.HORIZON_DAYS);
            Require.demandFactor(factor);
        }
    }
}
