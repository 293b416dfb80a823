package io.bookgate.optimizer.plan;

import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Scope;

/**
 * A season, a part of the calendar or a period that needs controls of its own.
 *
 * @param basis the overrides that it is sold under
 */
record Occasion(Scope scope, Learner.Outlook outlook, Timetable.Variant variant, Basis basis) {

    /** Given its outlook's forecast: at its own capacities and fares, and as if it had no manual limits. */
    Diversion.Period period(Forecast usual) {
        return new Diversion.Period(
                basis.demandFactor() == 1 ? usual : usual.on(usual.model(), basis.demandFactor()),
                usual.on(basis.applyTo(variant.model()), basis.demandFactor()));
    }
}
