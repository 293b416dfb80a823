package io.bookgate.analysis.outlook;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Finds whether the updater has fallen behind. The gate can tell by itself, so this works with the updater down. */
public final class StaleControls {
    /** Ample for a refit of a year of departures. */
    private static final Duration GRACE = Duration.ofMinutes(10);

    private StaleControls() {}

    /**
     * The alert, if the controls should have been published again by now.
     *
     * @param closes when periods that had requests were closed
     * @param atStake the revenue that is still to be earned under these controls
     */
    public static Optional<Alert> of(NetworkView snapshot, Stream<Instant> closes, LongSupplier atStake, Instant now) {
        if (snapshot.network().policy() == Policy.FCFS) {
            return Optional.empty();
        }
        Instant published = snapshot.controlsWrittenAt();
        Stream<Instant> overridden =
                snapshot.overrides().values().stream().flatMap(each -> Stream.ofNullable(each.at()));
        Optional<String> text = published == null
                ? Optional.of("No controls have been published, so it sells first come, first served.")
                : unanswered(
                                closes,
                                published,
                                now,
                                "a " + snapshot.model().words().period() + " closed")
                        .or(() -> unanswered(overridden, published, now, "an override was set"));
        return text.map(
                fault -> new Alert("stale", fault + " Check that the updater is running.", atStake.getAsLong()));
    }

    private static Optional<String> unanswered(Stream<Instant> news, Instant published, Instant now, String what) {
        return news.filter(at -> at.isAfter(published) && at.plus(GRACE).isBefore(now))
                .min(Comparator.naturalOrder())
                .map(at -> "The controls are " + span(published, now) + " old, though " + what + " " + span(at, now)
                        + " ago.");
    }

    private static String span(Instant from, Instant to) {
        Duration span = Duration.between(from, to);
        return span.toDays() > 1
                ? Names.count(span.toDays(), "day")
                : span.toHours() > 1 ? Names.count(span.toHours(), "hour") : Names.count(span.toMinutes(), "minute");
    }
}
