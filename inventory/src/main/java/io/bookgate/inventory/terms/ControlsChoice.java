package io.bookgate.inventory.terms;

import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the published controls that apply to one period, under the overrides in force now. Controls that were solved
 * for an override that has since changed or been removed are skipped, so the gate need not wait for the updater.
 */
public final class ControlsChoice {
    private final Map<Scope, Controls> published;
    private final @Nullable Overrides networkWide;
    private final @Nullable Overrides own;

    /** Takes all of a network's controls, its manual limits, and the period's own overrides. */
    public ControlsChoice(Map<Scope, Controls> published, @Nullable Overrides networkWide, @Nullable Overrides own) {
        this.published = published;
        this.networkWide = networkWide;
        this.own = own;
    }

    /**
     * The controls of a scope that covers the period, or null if it has none that are valid. Controls that were solved
     * for the manual limits in force are preferred, and are returned as the scope's own.
     */
    public @Nullable Controls at(Scope scope) {
        boolean ofPeriod = scope.period() != null;
        if (networkWide != null || own != null) {
            Controls limited = published.get(Basis.manualScope(ofPeriod && own != null ? own.scope() : scope));
            if (limited != null && (ofPeriod ? Basis.of(networkWide, own) : sharedLimits()).isThatOf(limited)) {
                return limited.withScope(scope);
            }
        }
        Controls plain = published.get(scope);
        if (plain == null || (ofPeriod && !holdsForPeriod(plain))) {
            return null;
        }
        return plain.covers().isEmpty() ? plain : plain.withScope(scope);
    }

    /** The network's manual limits, each replaced by the period's own value if it has one. */
    private Basis sharedLimits() {
        Map<String, @Nullable Integer> limits =
                new HashMap<>(Basis.of(networkWide, own).limits());
        limits.keySet().retainAll(Basis.of(networkWide, null).limits().keySet());
        return Basis.ofLimits(limits);
    }

    /**
     * Whether controls were solved for the period's present overrides. Controls without a basis were not published by
     * the updater, and do not depend on any override.
     */
    private boolean holdsForPeriod(Controls controls) {
        return controls.basis() == null
                || (own != null && Basis.of(null, own).withoutLimits().isThatOf(controls));
    }
}
