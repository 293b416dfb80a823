package io.bookgate.optimizer.plan;

import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Scope;

/**
 * A season, a part of the calendar or a period that needs controls of its own.
 *
 * @param basis the overrides that it is sold under
 * @param factor the basis's demand factor, with the times at which it applies
 */
record Occasion(Scope scope, Learner.Outlook outlook, Timetable.Variant variant, Basis basis, DemandFactor factor) {
    /** An occasion of the calendar, which has no demand factor. */
    Occasion(Scope scope, Learner.Outlook outlook, Timetable.Variant variant, Basis basis) {
        this(scope, outlook, variant, basis, DemandFactor.NONE);
    }

    /**
     * Applies the occasion's demand factor, capacities and fares to its outlook's forecast. Manual limits are ignored.
     */
    Diversion.Period period(Forecast usual) {
        return Diversion.Period.of(factor.applyTo(usual), basis.applyTo(variant.model()));
    }
}
