package io.bookgate.inventory.network;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.stream.Stream;

/** Finds two departures of a schedule that become one moment when the clocks go forward. */
public final class ClockChanges {
    /** Looking a full year ahead finds every yearly clock change, however short the horizon is. */
    private static final int LEAST_DAYS_AHEAD = 366;

    private ClockChanges() {}

    /** Throws {@link InputException} at the first such pair from now on. */
    public static void check(Network network, Instant now) {
        Instant until = now.plus(Duration.ofDays(Math.max(LEAST_DAYS_AHEAD, network.horizonDays())));
        ZoneRules zone = network.timeZone().getRules();
        for (ZoneOffsetTransition change = zone.nextTransition(now);
                change != null && change.getInstant().isBefore(until);
                change = zone.nextTransition(change.getInstant())) {
            if (change.isGap()) {
                check(network, change);
            }
        }
    }

    private static void check(Network network, ZoneOffsetTransition gap) {
        List<LocalDateTime> departures = Stream.of(gap.getDateTimeBefore(), gap.getDateTimeAfter())
                .map(LocalDateTime::toLocalDate)
                .flatMap(day -> network.schedule().stream()
                        .filter(entry -> entry.runsOn(day))
                        .flatMap(entry -> entry.times().stream())
                        .map(day::atTime))
                .toList();
        for (LocalDateTime skipped : departures) {
            LocalDateTime later = skipped.plus(gap.getDuration());
            if (!skipped.isBefore(gap.getDateTimeBefore())
                    && skipped.isBefore(gap.getDateTimeAfter())
                    && departures.contains(later)) {
                throw new InputException("schedule has " + skipped.toLocalTime() + " and " + later.toLocalTime()
                        + " on " + skipped.toLocalDate() + ". The clocks in " + network.timeZone() + " skip "
                        + skipped.toLocalTime() + " that day, so both would be one departure. Give "
                        + skipped.toLocalTime() + " an entry of its own with except: [" + skipped.toLocalDate()
                        + "]. If it does run that day, add an entry for that date with the time at which it leaves.");
            }
        }
    }
}
