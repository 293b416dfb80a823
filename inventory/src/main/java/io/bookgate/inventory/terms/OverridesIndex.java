package io.bookgate.inventory.terms;

import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A network's overrides. It never changes.
 *
 * @param byPeriod by the period's identity. If a period has overrides under several spellings, the latest comes last.
 * @param identity gives the same text for all spellings of a period
 */
record OverridesIndex(
        @Nullable Overrides networkWide, Map<String, List<Overrides>> byPeriod, UnaryOperator<String> identity) {

    static OverridesIndex of(Collection<Overrides> all, UnaryOperator<String> identity) {
        Overrides networkWide = null;
        Map<String, List<Overrides>> byPeriod = new HashMap<>();
        for (Overrides each : all) {
            String period = each.period();
            if (period == null) {
                networkWide = each;
            } else {
                byPeriod.computeIfAbsent(identity.apply(period), unused -> new ArrayList<>(1))
                        .add(each);
            }
        }
        return new OverridesIndex(networkWide, byPeriod, identity);
    }

    /** A change to a range arrives as a record for each period, so this does not read the other periods' ids again. */
    OverridesIndex with(Scope scope, @Nullable Overrides given) {
        String period = scope.period();
        if (period == null) {
            return new OverridesIndex(given, byPeriod, identity);
        }
        List<Overrides> spellings = new ArrayList<>(allFor(period));
        spellings.removeIf(each -> each.scope().equals(scope));
        if (given != null) {
            spellings.add(given);
        }
        Map<String, List<Overrides>> changed = new HashMap<>(byPeriod);
        changed.compute(identity.apply(period), (key, old) -> spellings.isEmpty() ? null : spellings);
        return new OverridesIndex(networkWide, changed, identity);
    }

    List<Overrides> allFor(String period) {
        return byPeriod.isEmpty() ? List.of() : List.copyOf(byPeriod.getOrDefault(identity.apply(period), List.of()));
    }
}
