package io.bookgate.inventory.rule;

import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An analyst's restrictions on the multi-period bookings that begin in a period, such as a minimum stay. They apply
 * only to a booking whose start or length is new.
 */
public final class Starts {
    /** A restriction that a run would break. */
    public sealed interface Breach {
        /** No run may begin with that period. */
        record Barred(String period) implements Breach {}

        record TooShort(String period, int shortest) implements Breach {}
    }

    private Starts() {}

    /**
     * The first restriction that a booking would break by changing to the wanted parts; null if it breaks none.
     *
     * @param held empty for a new booking
     * @param begun whether the first of the wanted periods has come. A run that is under way may end at any length
     */
    public static @Nullable Breach breach(Rulebook rules, List<Part> held, List<Part> wanted, boolean begun) {
        Part first = wanted.get(0);
        boolean startsAnew = held.isEmpty() || !covers(held.get(0), first);
        Overrides.Night set = rules.settingsFor(first.period(), first.classId());
        if (startsAnew && set.barsArrivals()) {
            return new Breach.Barred(first.period());
        }
        boolean newLength = startsAnew || (!begun && held.size() != wanted.size());
        return newLength && wanted.size() < set.shortestStay()
                ? new Breach.TooShort(first.period(), set.shortestStay())
                : null;
    }

    /** Whether the wanted parts take nothing beyond what the held parts already take. */
    static boolean takesNoMore(List<Part> held, List<Part> wanted) {
        return added(held, wanted).findAny().isEmpty();
    }

    /** The wanted parts that take more than the booking already holds in their period. */
    public static Stream<Part> added(List<Part> held, List<Part> wanted) {
        return wanted.stream().filter(part -> held.stream().noneMatch(old -> covers(old, part)));
    }

    private static boolean covers(Part held, Part wanted) {
        return held.period().equals(wanted.period())
                && held.classId().equals(wanted.classId())
                && held.quantity() >= wanted.quantity();
    }
}
