package io.bookgate.simulator.recommend;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.books.DateRange;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.PublishedForecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.optimizer.window.WindowDemand;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The forecasts that a plan would publish for some nights, without the work of solving their prices. */
final class ForecastsAlone {
    private ForecastsAlone() {}

    /** For each night, controls that restrict nothing and carry its forecast. */
    static List<Controls> of(NetworkModel model, List<Aggregate> past, DateRange nights) {
        List<Aggregate> learned = past.stream()
                .filter(night ->
                        !Boolean.FALSE.equals(settings(model, night.period()).learn()))
                .toList();
        Learner learner = new Learner(model, learned, night -> DemandFactor.of(model, night, null));
        Map<LocalDate, Forecast> arriving = new HashMap<>();
        Controls open = Controls.of(model.network().id(), 1, Policy.FCFS, Restrictions.FCFS);
        return nights.days()
                .map(night -> open.withScope(Scope.ofPeriod(night.toString()))
                        .withForecast(PublishedForecast.write(WindowDemand.ofPeriod(
                                model,
                                later -> arriving.computeIfAbsent(
                                        night.plusDays(later), day -> learner.forecast(day.toString()))))))
                .toList();
    }

    private static Overrides settings(NetworkModel model, String night) {
        return requireNonNullElse(
                model.settings(night, null), Overrides.none(model.network().id(), null));
    }
}
