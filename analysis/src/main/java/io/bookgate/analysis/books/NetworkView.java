package io.bookgate.analysis.books;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.inventory.terms.ControlsChoice;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A network with its controls and overrides, at one moment. It never changes: a change makes a new one. */
public interface NetworkView {
    Rulebook rulebook();

    Map<Scope, Controls> controls();

    Map<Scope, Overrides> overrides();

    /** When the network's own controls were published; null before the first. */
    @Nullable
    Instant controlsWrittenAt();

    default NetworkModel model() {
        return rulebook().model();
    }

    default Network network() {
        return rulebook().network();
    }

    /** The date in the network's time zone. */
    default LocalDate today(Instant now) {
        return LocalDate.ofInstant(now, network().timeZone());
    }

    /** Returns a period's own overrides. For a null period, returns those that apply to every period. */
    default @Nullable Overrides overridesOf(@Nullable String period) {
        return period == null ? overrides().get(Scope.NETWORK) : rulebook().overridesFor(period);
    }

    /** The network's manual limits, with the period's own limits taking precedence. */
    default Map<String, @Nullable Integer> manualLimits(@Nullable String period) {
        Overrides own = period == null ? null : overridesOf(period);
        Map<String, @Nullable Integer> limits =
                new TreeMap<>(Basis.of(overridesOf(null), own).limits());
        limits.keySet().removeIf(id -> model().classNumber(id) < 0);
        return limits;
    }

    /**
     * Returns the controls that a period sells under, or the network's own for a null period. Until any have been
     * published, they are first come, first served.
     */
    default Controls controlsOf(@Nullable String period) {
        Controls chosen = period == null
                ? new ControlsChoice(controls(), overridesOf(null), null).at(Scope.NETWORK)
                : rulebook().controlsFor(period);
        return chosen != null ? chosen : Controls.of(network().id(), 0, Policy.FCFS, Restrictions.FCFS);
    }

    /** The scopes under which a period has overrides: one for each spelling that was used. */
    default List<Scope> overriddenAs(String period) {
        return rulebook().allOverridesFor(period).stream().map(Overrides::scope).toList();
    }
}
