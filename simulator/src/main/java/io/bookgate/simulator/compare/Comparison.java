package io.bookgate.simulator.compare;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Policies;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.simulation.DaySampler;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Word;
import io.bookgate.simulator.traffic.TypicalDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Solves each policy for a network's stated demand, and sells the same periods under all of them. Where customers have a
 * choice, it sells whole days, under the controls that the planner would publish.
 */
public final class Comparison {
    /** The yardstick: what a seller who knows the whole period could earn at most. */
    public static final String HINDSIGHT = "hindsight";

    /** The name of the network's own policy when it is solved as if no customer switched departure or ladder. */
    public static final String ALONE = "alone";

    /**
     * These policies were designed for a single departure, and may do better when solved as if nobody switched. As
     * rivals of the network's own policy they are solved both ways, and the better result is entered.
     */
    private static final Set<Policy> BASELINES =
            Set.of(Policy.DLP, Policy.DPD, Policy.ACDPD, Policy.VCBP, Policy.EMSR_B, Policy.SINGLE_FARE);

    /** Enough days to tell apart two sets of controls whose revenues differ by a fraction of a percent. */
    private static final int TRIAL_DAYS = 100;

    private static final FareLadder.Belief NOBODY =
            new FareLadder.Belief(new BookingClass.Demand(0, List.of()), List.of(), null);

    private final Network network;
    private final Forecast forecast;
    private final long seed;
    private final List<Entrant> entrants = new ArrayList<>();

    private record Entrant(String name, List<Controls> controls, double seconds) {}

    /**
     * Prepares a comparison. The seed is passed to the policies unchanged, so that they give the controls that {@code
     * optimize} prints. A network with ladders and a schedule must come from {@link TypicalDay#repeated}.
     */
    public Comparison(Network network, long seed) {
        this.network = network;
        forecast = Forecast.stated(new NetworkModel(network));
        this.seed = seed;
        if (forecast.total() == 0) {
            throw new InputException("no class states any demand, so there is nothing to simulate."
                    + " Give the classes or ladders a demand, such as demand: {mean: 35},"
                    + " or compare policies on a history with bookgate replay.");
        }
    }

    /** Every name that may be compared: the policies, then the yardstick. */
    public static List<String> names() {
        return Stream.concat(Arrays.stream(Policy.values()).map(Word::word), Stream.of(ALONE, HINDSIGHT))
                .toList();
    }

    /** Solves the policy of this name, and enters it. */
    public void enter(String policy) {
        if (!names().contains(policy)) {
            throw new InputException(Names.quote(policy) + " is not a policy. " + Names.suggest(policy, names()));
        }
        if (policy.equals(HINDSIGHT)) {
            return;
        }
        boolean alone = policy.equals(ALONE);
        Policy solver = alone ? network.policy() : Word.parse(Policy.class, "policy", policy);
        if (TypicalDay.offersChoice(network)) {
            entrants.add(
                    BASELINES.contains(solver) && solver != network.policy()
                            ? better(timed(policy, () -> plan(solver, false)), timed(policy, () -> plan(solver, true)))
                            : timed(policy, () -> plan(solver, alone)));
        } else {
            enter(policy, beliefs -> Policies.solve(solver, beliefs, seed));
        }
    }

    private Entrant better(Entrant one, Entrant other) {
        List<SimulatedEarnings> earnings = sellDays(List.of(one, other), TRIAL_DAYS, seed, done -> {});
        return earnings.get(0).revenue() >= earnings.get(1).revenue() ? one : other;
    }

    private List<SimulatedEarnings> sellDays(List<Entrant> some, int days, long daysSeed, IntConsumer progress) {
        List<Rulebook> rules = some.stream()
                .map(entrant -> Rulebook.of(forecast.model(), entrant.controls()))
                .toList();
        return Simulation.run(new DaySampler(forecast, TypicalDay.periods(network)), rules, days, daysSeed, progress);
    }

    private List<Controls> plan(Policy policy, boolean alone) {
        List<FareLadder> ladders = new ArrayList<>();
        for (FareLadder ladder : network.ladders()) {
            // The planner would guess a demand that is not stated, but in the simulation such a ladder has no
            // customers.
            FareLadder.Belief belief = requireNonNullElse(ladder.demand(), NOBODY);
            ladders.add(ladder.withDemand(
                    alone ? new FareLadder.Belief(belief.customers(), belief.halfWouldPay(), 0.0) : belief));
        }
        Network believed = network.toBuilder().policy(policy).ladders(ladders).build();
        return Planner.unexplained(new Situation(believed, List.of(), List.of(), List.of(), seed))
                .all();
    }

    /** Enters the controls from a custom solver, under the given name. */
    public void enter(String name, Function<Forecast, Restrictions> solver) {
        entrants.add(timed(name, () -> List.of(Controls.of(network.id(), 0, Policy.MSG, solver.apply(forecast)))));
    }

    private static Entrant timed(String name, Supplier<List<Controls>> solver) {
        long start = System.nanoTime();
        List<Controls> controls = solver.get();
        return new Entrant(name, controls, (System.nanoTime() - start) / 1e9);
    }

    /**
     * Sells {@code runs} periods, or days, on all cores.
     *
     * @param progress called from any thread with the number of periods that have just been finished
     */
    public ComparisonResult sell(int runs, IntConsumer progress) {
        // Policies simulate with the seed too, and must not be scored on the periods that they were fitted to.
        long scoringSeed = new SplittableRandom(seed).split().nextLong();
        List<SimulatedEarnings> earnings;
        if (TypicalDay.offersChoice(network)) {
            earnings = sellDays(entrants, runs, scoringSeed, progress);
        } else {
            List<Restrictions> controls = entrants.stream()
                    .map(entrant -> entrant.controls().get(0).restrictions())
                    .toList();
            earnings = Simulation.run(forecast, controls, true, runs, scoringSeed, progress);
        }
        List<PolicyResult> standings = new ArrayList<>();
        for (Entrant entrant : entrants) {
            standings.add(new PolicyResult(entrant.name(), earnings.get(standings.size()), entrant.seconds()));
        }
        standings.add(new PolicyResult(HINDSIGHT, earnings.get(entrants.size()), Double.NaN));
        return new ComparisonResult(standings);
    }
}
