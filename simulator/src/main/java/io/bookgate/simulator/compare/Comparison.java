package io.bookgate.simulator.compare;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Policies;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Solves each policy for a network's stated demand, and sells the same periods under all of them. */
public final class Comparison {
    /** The yardstick: what a seller who knows the whole period could earn at most. */
    public static final String HINDSIGHT = "hindsight";

    private final Forecast forecast;
    private final long seed;
    private final List<Entrant> entrants = new ArrayList<>();

    private record Entrant(String name, Restrictions controls, double seconds) {}

    /** The seed goes to the policies as it is, so that they give the controls that {@code optimize} prints. */
    public Comparison(Network network, long seed) {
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
        return Stream.concat(Arrays.stream(Policy.values()).map(Word::word), Stream.of(HINDSIGHT))
                .toList();
    }

    /** Solves the policy of this name, and enters it. */
    public void enter(String policy) {
        if (!names().contains(policy)) {
            throw new InputException(Names.quote(policy) + " is not a policy. " + Names.suggest(policy, names()));
        }
        if (!policy.equals(HINDSIGHT)) {
            enter(policy, beliefs -> Policies.solve(Word.parse(Policy.class, "policy", policy), beliefs, seed));
        }
    }

    /** Solves for controls in some other way, and enters them under a name of the caller's. */
    public void enter(String name, Function<Forecast, Restrictions> solver) {
        long start = System.nanoTime();
        Restrictions controls = solver.apply(forecast);
        entrants.add(new Entrant(name, controls, (System.nanoTime() - start) / 1e9));
    }

    /**
     * Sells so many periods, on all cores.
     *
     * @param progress told, from any thread, how many more periods are done
     */
    public ComparisonResult sell(int runs, IntConsumer progress) {
        // Policies simulate with the seed too, and must not be scored on the periods that they were fitted to.
        long scoringSeed = new SplittableRandom(seed).split().nextLong();
        List<Restrictions> controls = entrants.stream().map(Entrant::controls).toList();
        List<SimulatedEarnings> earnings = Simulation.run(forecast, controls, true, runs, scoringSeed, progress);
        List<PolicyResult> standings = new ArrayList<>();
        for (Entrant entrant : entrants) {
            standings.add(new PolicyResult(entrant.name(), earnings.get(standings.size()), entrant.seconds()));
        }
        standings.add(new PolicyResult(HINDSIGHT, earnings.get(entrants.size()), Double.NaN));
        return new ComparisonResult(standings);
    }
}
