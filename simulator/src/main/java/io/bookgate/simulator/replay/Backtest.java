package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Words;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Policy;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A history and the part of it that is scored. The periods before are still sold, and learned from. */
public final class Backtest {
    private final Network network;
    private final History history;
    private final @Nullable LadderCustomers customers;

    private final Audience faced;

    private final boolean frozen;
    private final int[] order;
    private final List<Scored> scored;

    /**
     * Prepares a backtest.
     *
     * @param frozen whether policies keep their starting controls
     * @param scoreFrom the first period to score, or a date; null for the history's first
     * @param scoreTo likewise the last; null for the last that was over when the export was taken
     */
    public Backtest(
            Network network, History history, boolean frozen, @Nullable String scoreFrom, @Nullable String scoreTo) {
        this.network = network;
        this.history = history;
        this.frozen = frozen;
        order = history.periodsInOrder();
        List<Scored> asked = IntStream.range(
                        scoreFrom == null ? 0 : boundary("--score-from", scoreFrom, false),
                        scoreTo == null ? order.length : boundary("--score-to", scoreTo, true))
                .mapToObj(rank -> new Scored(order[rank], rank))
                .toList();
        scored = scoreTo == null ? withoutUnfinished(asked) : asked;
        if (scored.isEmpty()) {
            throw new InputException("No " + unit() + " is left to score. The history runs from "
                    + history.totals().firstPeriod() + " to " + history.totals().lastPeriod()
                    + ": choose --score-from and --score-to within that.");
        }
        customers = network.ladders().isEmpty() ? null : new LadderCustomers(network, history);
        faced = customers == null ? Audience.asListed(history) : customers.draw(1);
    }

    private Backtest(Backtest base, History history, @Nullable LadderCustomers customers, Audience faced) {
        network = base.network;
        this.history = history;
        this.customers = customers;
        this.faced = faced;
        frozen = base.frozen;
        order = base.order;
        scored = base.scored;
    }

    /**
     * Leaves out the periods that were still on sale when the export was taken. They lack their late demand, so a
     * policy that keeps space for it would lose unfairly. If they hold at least half of the rows, the history is one of
     * advance sales, and every period is scored.
     */
    private List<Scored> withoutUnfinished(List<Scored> all) {
        LatestBooking latest = LatestBooking.in(history, Instant.MAX);
        List<Scored> finished = all.stream()
                .filter(each -> latest == null || !latest.isLongBefore(history.periodDate(each.period())))
                .toList();
        return 2 * rows(finished) > rows(all) ? finished : all;
    }

    private long rows(List<Scored> some) {
        return some.stream()
                .mapToInt(Scored::period)
                .mapToLong(period -> history.rowsOf(period).length)
                .sum();
    }

    /** Whether what the policies earn rests on a model of the ladders' customers. */
    public boolean isModelled() {
        return customers != null;
    }

    /** Returns the fitted closeness of each market. Markets whose customers do not switch are left out. */
    public Map<String, Double> closeness() {
        return customers == null ? Map.of() : customers.closeness();
    }

    /** Returns this backtest with the fitted loss of customers at each fare rise scaled by {@code times}. */
    Backtest withSteepness(double times) {
        return customers == null ? this : new Backtest(this, history, customers, customers.draw(times));
    }

    /** The same backtest, with its undated cancellations treated otherwise. */
    public Backtest with(RowRules.UndatedCancellations treatment) {
        History other = history.with(treatment);
        LadderCustomers refitted = customers == null ? null : new LadderCustomers(network, other);
        return new Backtest(this, other, refitted, refitted == null ? Audience.asListed(other) : refitted.draw(1));
    }

    /** The number of periods before the named one, or up to and including it. */
    private int boundary(String flag, String id, boolean including) {
        List<String> ids = Arrays.stream(order).mapToObj(history::periodId).toList();
        if (ids.contains(id)) {
            return ids.indexOf(id) + (including ? 1 : 0);
        }
        PeriodDate named = PeriodDate.of(id, network.timeZone());
        int before = 0;
        for (int period : order) {
            PeriodDate date = history.periodDate(period);
            if (named == null || date == null) {
                throw new InputException(flag + " is " + Names.quote(id) + ", which is not a period of the history. "
                        + Names.suggest(id, ids));
            }
            int sign = named.time() == null
                    ? date.date().compareTo(named.date())
                    : date.end().compareTo(named.end());
            before += sign < 0 || (including && sign == 0) ? 1 : 0;
        }
        return before;
    }

    /** Runs one contender. {@code periodDone} is called once for each period of the history. */
    public Result run(Contender contender, Seller.Factory sellers, Runnable periodDone) {

        Policy policy = contender.policy();
        if (policy == null) {
            Outcomes actual = contender.equals(Contender.ACTUAL) ? Outcomes.actual(history) : null;
            List<Earnings> periods = actual == null ? earnings(faced, null) : reallyEarned(actual);
            Arrays.stream(order).forEach(period -> periodDone.run());
            return new Result(contender, periods, actual, List.of());
        }
        boolean learns = !frozen && policy != Policy.FCFS;
        try (Seller seller = sellers.open(
                network.withoutSalesEnd().toBuilder()
                        .policy(policy)
                        .mode(Network.Mode.LIVE)
                        // A replay sends every request, so the learner need not guess whether it sees the refusals.
                        .demandObserved(
                                network.demandObserved() == Network.DemandObserved.AUTO
                                        ? Network.DemandObserved.REQUESTS
                                        : network.demandObserved())
                        .build(),
                learns)) {
            ReplayPass sale =
                    new ReplayPass(new NetworkModel(network), new Outcomes(history, faced), seller, learns, periodDone);
            Outcomes outcomes = sale.run();
            List<Earnings> periods = earnings(faced, outcomes);
            return new Result(
                    contender,
                    periods,
                    outcomes,
                    scored.stream()
                            .map(each -> sale.controls().get(each.rank()))
                            .toList());
        }
    }

    /**
     * Returns what the real sales earned. All who came were served, whatever the stated capacity, so no penalty is due.
     */
    private List<Earnings> reallyEarned(Outcomes actual) {
        double unitCost = new NetworkModel(network).unitCost();
        return earnings(Audience.asListed(history), actual).stream()
                .map(period -> period.withAllServed(unitCost))
                .toList();
    }

    /** What the real sales would have earned in all if those who do not fit the stated capacity had been denied. */
    public Earnings actualAtCapacity() {
        return earnings(Audience.asListed(history), Outcomes.actual(history)).stream()
                .reduce(Earnings.NONE, Earnings::plus);
    }

    /** Returns what the outcomes earned in each scored period. Null outcomes mean hindsight. */
    private List<Earnings> earnings(Audience audience, @Nullable Outcomes outcomes) {
        NetworkModel model = new NetworkModel(network);
        if (history.isOfStays()) {
            StayAccounts accounts = new StayAccounts(model, history, scored);
            return outcomes == null ? accounts.hindsight() : accounts.of(outcomes);
        }
        Accounts accounts = new Accounts(model, audience);
        return scored.stream()
                .map(each ->
                        outcomes == null ? accounts.hindsight(each.period()) : accounts.of(each.period(), outcomes))
                .toList();
    }

    public Network network() {
        return network;
    }

    public History history() {
        return history;
    }

    /** Whether serving a customer costs something, which is then taken off each revenue. */
    public boolean hasCosts() {
        return network.stays() != null && network.stays().costPerNight() > 0;
    }

    public boolean frozen() {
        return frozen;
    }

    /** The scored periods, in the order in which they ended. */
    public int[] scored() {
        return scored.stream().mapToInt(Scored::period).toArray();
    }

    public List<String> scoredIds() {
        return scored.stream().map(each -> history.periodId(each.period())).toList();
    }

    /** The user's word for a period. */
    public String unit() {
        return Words.of(network).period();
    }

    /** How many periods ended before the first scored one. */
    public int warmUp() {
        return scored.get(0).rank();
    }
}
