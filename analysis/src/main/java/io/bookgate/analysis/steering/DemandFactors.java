package io.bookgate.analysis.steering;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.schemas.Overrides;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Records how much time was left when a demand factor was set, since it multiplies only the demand that comes later.
 */
public final class DemandFactors {
    private DemandFactors() {}

    /**
     * Dates a new demand factor. It applies to the demand that is still to come, and earlier factors keep applying to
     * the times when they were in force. A factor that is set after the close applies to the whole period.
     *
     * @param signed the period's overrides, as they have just been signed
     * @param standing the overrides that they replace
     */
    public static Overrides dated(Overrides signed, Overrides standing, BooksReader books, Instant now) {
        String period = signed.period();
        Double factor = signed.demandFactor();
        Overrides.Signature signature = signed.setBy().get(DemandFactor.SETTING);
        if (period == null || factor == null || signature == null || factor.equals(standing.demandFactor())) {
            return signed;
        }
        Sale sale = books.period(period);
        Rulebook rules = sale.snapshot().rulebook();
        double daysLeft = new PeriodOutlook(rules, sale.period(), now).daysLeft();
        double from =
                daysLeft >= rules.network().horizonDays() ? DemandFactor.THROUGHOUT : Math.ceil(1000 * daysLeft) / 1000;
        List<Overrides.DemandStep> steps = new ArrayList<>(DemandFactor.of(rules.model(), period, standing)
                .then(from, factor)
                .steps());
        if (steps.size() > Overrides.Signature.MOST_STEPS) {
            // The first factor then holds for a little longer than it did.
            steps.remove(1);
        }
        return signed.withSignature(DemandFactor.SETTING, signature.withSteps(steps));
    }
}
