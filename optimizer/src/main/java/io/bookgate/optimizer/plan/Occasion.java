package io.bookgate.optimizer.plan;

import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Scope;

/**
 * A season, a part of the calendar or a period that needs controls of its own.
 * @param basis the overrides that it is sold under
 * @param factor that of the basis, with the times at which it holds
 */
record Occasion(Scope scope, Learner.Outlook outlook, Timetable.Variant variant, Basis basis, DemandFactor factor) {
    /** One of the calendar, which expects its usual demand. */
    Occasion(Scope scope, Learner.Outlook outlook, Timetable.Variant variant, Basis basis) {
        this(scope, outlook, variant, basis, DemandFactor.NONE);
    }

    /** Given its outlook's forecast: at its own capacities and fares, and as if it had no manual limits. */
    Diversion.Period period(Forecast usual) {
        return Diversion.Period.of(factor.applyTo(usual), basis.applyTo(variant.model()));
    }
}
