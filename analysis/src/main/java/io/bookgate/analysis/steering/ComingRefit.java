package io.bookgate.analysis.steering;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.plan.Replanner;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Scope;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The controls that some periods will have once the updater has seen other overrides. */
final class ComingRefit {
    /** The most solves in one preview. Each takes some hundredths of a second for a small network. */
    static final int MOST_SOLVES = 40;

    /** Limits the solves for a larger network. A solve's work is its units of demand, plus ten for each class. */
    private static final double MOST_WORK = 20_000;

    private final NetworkView snapshot;
    private final Map<Scope, Overrides> overrides;
    private final Rulebook atOnce;
    private final Rulebook withoutOverrides;
    private final Replanner planner;
    private final Map<Scope, Supplier<Controls>> solved = new LinkedHashMap<>();
    private double work;

    /** Takes the overrides that would replace those of their scopes. One with no setting removes them. */
    ComingRefit(NetworkView snapshot, List<Overrides> wanted) {
        this.snapshot = snapshot;
        overrides = new LinkedHashMap<>(snapshot.overrides());
        for (Overrides each : wanted) {
            String period = each.period();
            (period == null ? List.of(Scope.NETWORK) : snapshot.overriddenAs(period)).forEach(overrides::remove);
            if (!each.settings().isEmpty()) {
                overrides.put(each.scope(), each);
            }
        }
        atOnce = rulebook(snapshot.controls().values(), overrides.values());
        withoutOverrides = rulebook(snapshot.controls().values(), List.of());
        Controls own = snapshot.controls().get(Scope.NETWORK);
        planner = new Replanner(snapshot.model(), own == null ? List.of() : own.competition());
    }

    private Rulebook rulebook(Collection<Controls> controls, Collection<Overrides> all) {
        return new Rulebook(snapshot.model(), controls, all, Bounds.OPEN_PERIODS);
    }

    /** The new overrides under the controls in force, as the gate has them until the refit. */
    Rulebook atOnce() {
        return atOnce;
    }

    /** Adds a period to the refit. Returns false, and leaves it out, if its solve would exceed the limits. */
    boolean include(PeriodOutlook now) {
        Replanner.Wanted wanted = wanted(now);
        if (wanted == null) {
            return true;
        }
        int before = planner.solves();
        Supplier<Controls> controls = planner.plan(wanted);
        if (planner.solves() > before) {
            work += now.withoutEvent().total() * wanted.factor().latest()
                    + 10 * now.model().classes();
            if (before > 0 && (before >= MOST_SOLVES || work > MOST_WORK)) {
                return false;
            }
        }
        Overrides own = atOnce.overridesFor(wanted.period());
        solved.put(own != null ? own.scope() : Scope.ofPeriod(wanted.period()), controls);
        return true;
    }

    /** What must be solved for a period, or null if the controls that it will have are already published. */
    private Replanner.@Nullable Wanted wanted(PeriodOutlook now) {
        NetworkModel model = snapshot.model();
        String period = now.books().period();
        Overrides standing = snapshot.overridesOf(period);
        Overrides own = atOnce.overridesFor(period);
        Basis before = solvedFor(snapshot.overridesOf(null), standing);
        Basis after = solvedFor(overrides.get(Scope.NETWORK), own);
        DemandFactor factor = DemandFactor.of(model, period, own);
        // Controls for fares that were set by hand have the demand at those fares.
        Controls held = (before.fares().isEmpty() ? snapshot.rulebook() : withoutOverrides).controlsFor(period);
        if (held == null
                || held.forecast() == null
                || model.network().policy() == Policy.FCFS
                || after.equals(Basis.of(null, null))
                || (after.equals(before) && factor.equals(DemandFactor.of(model, period, standing)))) {
            return null;
        }
        return new Replanner.Wanted(period, held, after, factor, now.goesByWholeDays());
    }

    /** The settings that a solve depends on. Overrides that only lift limits make no difference to it. */
    private static Basis solvedFor(@Nullable Overrides networkWide, @Nullable Overrides own) {
        Basis basis = Basis.of(networkWide, own);
        return basis.hasLimits() ? basis : basis.withoutLimits();
    }

    /** Solves for the included periods, and returns the rulebook as it will be after the refit. */
    Rulebook afterwards() {
        Map<Supplier<Controls>, Controls> results = solved.values().stream().distinct().toList().parallelStream()
                .collect(Collectors.toMap(solve -> solve, Supplier::get));
        Map<Scope, Controls> controls = new LinkedHashMap<>(snapshot.controls());
        solved.forEach((scope, own) -> {
            controls.remove(scope);
            controls.remove(Basis.manualScope(scope));
            controls.put(scope, requireNonNull(results.get(own)).withScope(scope));
        });
        return rulebook(controls.values(), overrides.values());
    }
}
