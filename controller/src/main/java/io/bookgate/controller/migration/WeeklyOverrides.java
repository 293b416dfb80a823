package io.bookgate.controller.migration;

import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.migration.Weeks;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Release 0.2.0 kept the settings of a hotel's nights in one record for each of its {@link Weeks}. */
public final class WeeklyOverrides {
    private static final Logger LOG = LoggerFactory.getLogger(WeeklyOverrides.class);
    private static final Pattern SETTING = Pattern.compile("(resources|nights)/(.+)/(\\w+)", Pattern.DOTALL);

    private WeeklyOverrides() {}

    /**
     * The records that replace a week's record, by scope. An empty value means that the scope's record is to be
     * deleted. The caller must know that the record is from that release, since a Sunday night has the same key as its
     * week.
     */
    public static Map<Scope, Optional<Overrides>> convert(Overrides stored) {
        List<String> lost = Stream.concat(stored.limits().keySet().stream(), stored.fares().keySet().stream())
                .filter(Weeks::isClass)
                .toList();
        if (!lost.isEmpty()) {
            LOG.warn(
                    "The overrides {} have limits or fares for the rate bands {}, which exist no longer. They are dropped."
                            + " Restrict the nights instead.",
                    stored.scope().key(stored.network()),
                    lost);
        }
        String period = stored.period();
        if (period == null) {
            return lost.isEmpty() ? Map.of() : Map.of(Scope.NETWORK, of(stored, null));
        }
        LocalDate sunday = WeeklyPeriods.sunday(period);
        if (sunday == null) {
            // The id names no week, so these overrides had no effect. Delete them, or they would now apply to a night.
            return Map.of(stored.scope(), Optional.empty());
        }
        Map<Scope, Optional<Overrides>> nights = new LinkedHashMap<>();
        for (LocalDate night : Weeks.nights(sunday)) {
            Optional<Overrides> own = of(stored, night);
            if (own.isPresent() || night.equals(sunday)) {
                nights.put(Scope.ofPeriod(night.toString()), own);
            }
        }
        return nights;
    }

    private static Optional<Overrides> of(Overrides week, @Nullable LocalDate night) {
        Map<String, Overrides.Night> restrictions = ofNight(week.nights(), night);
        restrictions.replaceAll(
                (type, set) -> Overrides.Night.of(set.barsArrivals(), set.shortestStay(), set.stopsSales()));
        restrictions.values().removeIf(Overrides.Night.OPEN::equals);
        Map<String, @Nullable Integer> limits = new LinkedHashMap<>(week.limits());
        limits.keySet().removeIf(Weeks::isClass);
        Map<String, Overrides.Signature> setBy = new LinkedHashMap<>();
        week.setBy().forEach((path, signature) -> {
            Matcher words = SETTING.matcher(path);
            if (words.matches()) {
                ofNight(Map.of(words.group(2), signature), night)
                        .forEach((type, same) -> setBy.put(words.group(1) + "/" + type + "/" + words.group(3), same));
            } else if (!Weeks.isClass(path)) {
                setBy.put(path, signature);
            }
        });
        Overrides own = new Overrides(
                week.network(),
                night == null ? null : night.toString(),
                ofNight(week.resources(), night),
                limits,
                week.by(),
                week.at(),
                Map.of(),
                week.demandFactor(),
                week.learn(),
                week.stopSale(),
                setBy,
                restrictions,
                week.name(),
                Map.of());
        return own.settings().isEmpty() ? Optional.empty() : Optional.of(own);
    }

    /** Picks one night's values from a map by weekly resource, and returns them by room type. */
    private static <V> Map<String, V> ofNight(Map<String, V> byResource, @Nullable LocalDate night) {
        Map<String, V> byType = new LinkedHashMap<>();
        if (night != null) {
            LocalDate sunday = night.plusDays(WeeklyCurves.daysEarlier(night));
            byResource.forEach((id, value) -> {
                Weeks.RoomNight room = Weeks.resource(sunday, id);
                if (room != null && room.night().equals(night)) {
                    byType.put(room.roomType(), value);
                }
            });
        }
        return byType;
    }
}
