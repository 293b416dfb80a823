package io.bookgate.simulator.replay;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Models the customers of a history's ladders. A history shows who bought, but not how much more they would have paid,
 * nor who left. Both are drawn from a model that is fitted to the whole history. When offered the fares that were
 * really on sale, these customers buy exactly what was sold. If the fit finds that customers switch, they choose among
 * the day's alternatives.
 */
final class LadderCustomers {
    private final NetworkModel model;
    private final History history;
    private final PastOffers offers;
    private final Learner learner;
    private final List<Aggregate> past;

    /** The buyers of each ladder. */
    private final List<LadderPeriod.Buyers> buyers = new ArrayList<>();

    LadderCustomers(Network network, History history) {
        Set<Integer> listsRefusals = new HashSet<>();
        model = new NetworkModel(network);
        this.history = history;
        for (int row = 0; row < history.rows(); row++) {
            int ladder = model.ladders().of(history.bookingClass(row));
            if (ladder >= 0 && Double.isNaN(history.daysBefore(row))) {
                throw new InputException("The history does not say how long before "
                        + history.periodId(history.period(row)) + " ladder "
                        + Names.quote(model.ladders().id(ladder)) + " was sold, so its customers cannot be modelled."
                        + " Give days_before, or booked_at and dated periods, or remove the ladder.");
            }
            if (history.status(row) == Status.REJECTED) {
                listsRefusals.add(ladder);
            }
        }
        offers = new PastOffers(model, history);
        past = ObservedDemand.aggregates(network, history, Instant.MAX, true);
        learner = new Learner(model, past);
        Map<Integer, List<Integer>> sales = IntStream.range(0, history.rows())
                .filter(row -> PastOffers.isSale(history, row))
                .boxed()
                .collect(Collectors.groupingBy(row -> model.ladders().of(history.bookingClass(row))));
        Forecast usual = learner.forecast();
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            List<Integer> rows = sales.getOrDefault(ladder, List.of());
            double party = rows.stream().mapToInt(history::quantity).average().orElse(1);
            buyers.add(
                    new LadderPeriod.Buyers(ladder, rows, party, listsRefusals.contains(ladder), usual.choice(ladder)));
        }
    }

    /**
     * Returns the closeness of each market whose customers switch, by name. A ladder in no market counts as its own.
     */
    Map<String, Double> closeness() {
        Map<String, Double> found = new LinkedHashMap<>();
        for (LadderPeriod.Buyers each : buyers) {
            if (each.choice().closeness() > 0 && !each.rows().isEmpty()) {
                found.put(
                        model.ladders().market(each.ladder()),
                        Math.rint(100 * each.choice().closeness()) / 100);
            }
        }
        return found;
    }

    /** Draws the customers. {@code steepness} scales the fitted loss of customers at each rise in the fare. */
    Audience draw(double steepness) {
        DrawnCustomers drawn = new DrawnCustomers(history);
        Map<MarketOn, List<LadderPeriod>> choices = new LinkedHashMap<>();
        int[] periods = history.periodsInOrder();
        for (int i = 0; i < periods.length; i++) {
            List<double[][]> fitted = learner.fitted(past.get(i));
            for (int ladder = 0; ladder < fitted.size(); ladder++) {
                LadderPeriod own = new LadderPeriod(
                        model,
                        buyers.get(ladder),
                        periods[i],
                        offers.of(periods[i], ladder),
                        fitted.get(ladder),
                        steepness);
                if (own.choice().closeness() > 0 && !own.spells().isEmpty()) {
                    choices.computeIfAbsent(marketOn(periods[i], ladder), unused -> new ArrayList<>())
                            .add(own);
                } else {
                    own.drawAlone(new SplittableRandom((long) i * fitted.size() + ladder).split(), drawn);
                }
            }
        }
        SplittableRandom random = new SplittableRandom(-1);
        for (List<LadderPeriod> alternatives : choices.values()) {
            MarketDay day = new MarketDay(model, history, alternatives, drawn);
            IntStream.range(0, alternatives.size()).forEach(own -> day.draw(own, random.split()));
        }
        return drawn.audience();
    }

    /**
     * Identifies the alternatives that compete for the same customers.
     *
     * @param market a market's name, or the number of a ladder that is in no market
     * @param day a date, or the number of a period that is sold on its own
     */
    private record MarketOn(Object market, Object day) {}

    private MarketOn marketOn(int period, int ladder) {
        PeriodDate date = history.periodDate(period);
        // Without dates of booking, periods are sold one after another.
        return new MarketOn(
                requireNonNullElse(model.network().ladders().get(ladder).market(), ladder),
                date != null && date.time() != null && history.bookedAt(0) != null ? date.date() : period);
    }
}
