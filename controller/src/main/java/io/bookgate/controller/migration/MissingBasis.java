package io.bookgate.controller.migration;

import io.bookgate.inventory.terms.Basis;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/**
 * Converts controls from release 0.1.0, which did not record the overrides that they were solved for. Their basis is a
 * digest of the network alone. The gate assumes that a period's controls were solved for its current overrides, and the
 * updater solves them again.
 */
public final class MissingBasis {
    private MissingBasis() {}

    /** The controls as the gate is to read them, given rules that have the overrides in force. */
    public static Collection<Controls> convert(Collection<Controls> stored, Supplier<Rulebook> overridden) {
        if (stored.stream().noneMatch(MissingBasis::isForUnnamedOverrides)) {
            return stored;
        }
        Rulebook rules = overridden.get();
        return stored.stream().map(each -> convert(each, rules)).toList();
    }

    private static Controls convert(Controls stored, Rulebook rules) {
        String period = stored.scope().period();
        Overrides own = period != null && isForUnnamedOverrides(stored) ? rules.overridesFor(period) : null;
        if (own == null) {
            return stored;
        }
        return new Controls(
                stored.network(),
                stored.scope(),
                stored.version(),
                stored.aggregates(),
                stored.policy(),
                stored.restrictions(),
                stored.learnedThrough(),
                stored.expectedRevenue(),
                stored.expectedDemand(),
                stored.basis() + Basis.of(null, own).withoutLimits().suffix(),
                stored.covers(),
                stored.forecast(),
                List.of());
    }

    /**
     * Whether a network's controls need a refit even without new input, because they may depend on overrides that they
     * do not record. They would otherwise stay in force after those overrides were removed.
     */
    public static boolean needsRefit(List<Controls> inForce, List<Overrides> overrides) {
        boolean limited = overrides.stream()
                .anyMatch(each -> each.period() == null && Basis.of(each, null).hasLimits());
        return inForce.stream().noneMatch(MissingBasis::namesOverrides)
                && inForce.stream()
                        .anyMatch(each -> each.policy() != Policy.FCFS
                                && (limited || each.scope().period() != null));
    }

    private static boolean isForUnnamedOverrides(Controls controls) {
        return controls.scope().period() != null && controls.basis() != null && !namesOverrides(controls);
    }

    private static boolean namesOverrides(Controls controls) {
        return controls.basis() != null && controls.basis().contains("/");
    }
}
