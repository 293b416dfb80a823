package io.bookgate.benchmarks.shops;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A run of periods that are sold through a shop, by the gate's rule and under controls learned from those before.
 *
 * @param believes whether the network states its true demand
 * @param dated whether periods end a week apart and sell side by side, by the clock. Otherwise they sell one after
 *     another, and requests state {@code daysBefore}
 * @param refitEvery after so many closes
 */
record ShopTrial(Business business, Policy policy, boolean believes, boolean dated, int periods, int refitEvery) {
    private static final LocalDate FIRST_SUNDAY = LocalDate.of(2027, 1, 3);

    /** The revenue of all periods, and the mean demand that has been learned by the end. */
    record Result(double revenue, double demand) {}

    private record Event(Instant at, Request request, double pays, boolean endsPeriod) {}

    /** The seed alone decides who comes. */
    Result run(Shop shop, Network.DemandObserved setting, long seed) {
        Network truth = business.network();
        Network network = (believes ? truth : truth.withoutBeliefs())
                .toBuilder().policy(policy).demandObserved(setting).build();
        NetworkModel model = new NetworkModel(network);
        MemoryLedger ledger = new MemoryLedger();
        List<Aggregate> history = new ArrayList<>();
        List<Controls> controls = plan(network, history, List.of());
        Rulebook rules = Rulebook.of(model, controls);
        SplittableRandom random = new SplittableRandom(seed);
        double revenue = 0;
        int ended = 0;
        for (Event event : events(truth, random)) {
            // A ruling that is not applied is a search.
            Ruling ruling = DecisionRule.decide(rules, ledger, event.request(), event.at());
            boolean closes = event.request() instanceof Request.Close;
            boolean sold = ruling.decision().outcome() == Outcome.ACCEPTED;
            if (random.nextDouble() < shop.shareSent((double) ended / periods) || sold || closes) {
                ruling.applyTo(ledger);
                history.addAll(ruling.aggregates(model, ledger));
            }
            revenue += sold ? event.pays() : 0;
            if (event.endsPeriod() && ++ended % refitEvery == 0 && ended < periods) {
                controls = plan(network, history, controls);
                rules = Rulebook.of(model, controls);
            }
        }
        return new Result(revenue, new Learner(model, history).forecast().total());
    }

    private static List<Controls> plan(Network network, List<Aggregate> history, List<Controls> inForce) {
        return Planner.unexplained(new Situation(network, history, List.of(), inForce, Situation.DEFAULT_SEED))
                .all();
    }

    private List<Event> events(Network truth, SplittableRandom random) {
        List<Event> events = new ArrayList<>();
        for (int j = 0; j < periods; j++) {
            LocalDate last = dated ? FIRST_SUNDAY.plusWeeks(j) : FIRST_SUNDAY.plusYears(j);
            Instant end = last.plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
            String period = dated ? last.toString() : "p" + j;
            for (Business.Customer customer : business.customers(truth, period, last, random)) {
                events.add(new Event(
                        end.minusSeconds(1 + (long) (86_400 * customer.daysBefore())),
                        customer.request().withStamp(dated ? Stamp.NONE : Stamp.ofDaysBefore(customer.daysBefore())),
                        customer.pays(),
                        false));
            }
            // A hotel's trial goes by weeks, whose nights close one by one.
            for (int before = business == Business.HOTEL ? 6 : 0; before > 0; before--) {
                events.add(new Event(
                        end.minusSeconds(86_400L * before),
                        Request.Close.of(truth.id(), last.minusDays(before).toString()),
                        0,
                        false));
            }
            events.add(new Event(end, Request.Close.of(truth.id(), period), 0, true));
        }
        events.sort(Comparator.comparing(Event::at));
        return events;
    }
}
