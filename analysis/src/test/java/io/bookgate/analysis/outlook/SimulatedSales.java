package io.bookgate.analysis.outlook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.Aggregates;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A made-up line whose periods differ in how busy they are, and whose customers come in parties. */
final class SimulatedSales {
    static final LocalDate FIRST = LocalDate.of(2027, 1, 1);

    final NetworkModel model;
    private final Forecast truth;
    private final long seed;

    SimulatedSales(String yaml, double periodCv, double classCv, double party, long seed) {
        this.seed = seed;
        model = new NetworkModel(
                NetworkFile.parse(yaml.getBytes(UTF_8), "test.yaml").withoutBeliefs());
        Forecast stated = Forecast.stated(new NetworkModel(NetworkFile.parse(yaml.getBytes(UTF_8), "test.yaml")));
        List<ClassForecast> classes = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            double[] rates = IntStream.range(0, stated.steps())
                    .mapToDouble(stated.of(c)::rate)
                    .toArray();
            classes.add(new ClassForecast(
                    rates,
                    new double[rates.length],
                    new ClassForecast.Traits(classCv * classCv, party, model.fare(c), 0, 1, 0)));
        }
        truth = new Forecast(model, StatedBelief.edges(stated.model()), classes, periodCv * periodCv, false);
    }

    /** The controls after so many periods, as a gate reads them from the topic. */
    Rulebook learn(int periods) {
        Rulebook rules = Rulebook.of(model, List.of());
        List<Aggregate> history = new ArrayList<>();
        List<Controls> inForce = List.of();
        for (int number = 0; number < periods; number++) {
            Sale sale = new Sale(rules, number, Double.NaN);
            sale.close();
            history.add(Aggregates.of(model, sale.ledger, sale.period));
            if (number == periods - 1 || (model.ladders().count() > 0 && number % 20 == 4)) {
                inForce = Planner.plan(new Situation(model.network(), history, List.of(), inForce, 1)).all().stream()
                        .map(controls -> Records.readControls(Records.write(controls)))
                        .toList();
                rules = Rulebook.of(model, inForce);
            }
        }
        return rules;
    }

    /** One period, sold by the gate's own rule. */
    final class Sale {
        final String period;
        final SamplePath path = new SamplePath(model);
        private final MemoryLedger ledger = new MemoryLedger();
        private final Rulebook rules;
        private final Instant end;
        private int next;

        /** With a factor on its demand, or NaN for one that is drawn. */
        Sale(Rulebook rules, int number, double factor) {
            this.rules = rules;
            period = FIRST.plusDays(number) + "T12:00";
            end = Instant.parse(period + ":00Z");
            new PathSampler(truth).sample(seed, number, factor, path);
        }

        PeriodOutlook sellUntil(double daysBefore) {
            for (; next < path.events() && path.time(next) > daysBefore; next++) {
                int i = path.request(next);
                int c = path.classOf(i);
                Part part = model.ladders().includes(c)
                        ? Part.ofLadder(
                                period, model.ladders().id(model.ladders().of(c)), model.fare(c), path.quantity(i))
                        : Part.of(period, model.bookingClass(c).id(), path.quantity(i));
                decide(
                        new Request.Book(model.network().id(), period, "B" + i, List.of(part), false, Stamp.NONE),
                        path.time(next));
            }
            return new PeriodOutlook(rules, PeriodView.copy(ledger, model, period), at(daysBefore));
        }

        PeriodOutlook close() {
            PeriodOutlook last = sellUntil(0);
            decide(Request.Close.of(model.network().id(), period), 0);
            return last;
        }

        /** All of it, also of those who left unseen. */
        int demand() {
            return IntStream.range(0, path.requests()).map(path::quantity).sum();
        }

        private void decide(Request request, double daysBefore) {
            DecisionRule.decide(rules, ledger, request, at(daysBefore)).applyTo(ledger);
        }

        private Instant at(double daysBefore) {
            return end.minusSeconds((long) (86_400 * daysBefore));
        }
    }
}
