package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.rule.Terms;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Restrictions;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Sells the same periods under several sets of controls, on all cores. Paths are drawn by number and solved in batches
 * that depend on their count alone, so results do not depend on the number of threads.
 */
public final class Simulation {
    private static final int BATCHES = 64;
    private static final int LEAST_BATCH = 32;

    private Simulation() {}

    /** The earnings of each candidate, in order. */
    public static List<SimulatedEarnings> run(Forecast forecast, List<Restrictions> candidates, int paths, long seed) {
        return run(forecast, candidates, false, paths, seed, done -> {});
    }

    /**
     * The earnings of each candidate and then, if asked for, of hindsight.
     *
     * @param progress told, from any thread, how many more paths are done
     */
    public static List<SimulatedEarnings> run(
            Forecast forecast,
            List<Restrictions> candidates,
            boolean hindsight,
            int paths,
            long seed,
            IntConsumer progress) {
        Terms[] terms = candidates.stream()
                .map(each -> new Terms(forecast.model(), each))
                .toArray(Terms[]::new);
        List<SimulatedEarnings> earnings = IntStream.range(0, terms.length + (hindsight ? 1 : 0))
                .mapToObj(k -> new SimulatedEarnings(paths))
                .toList();
        PathSampler sampler = new PathSampler(forecast);
        int batch = Math.max(LEAST_BATCH, Math.floorDiv(paths + BATCHES - 1, BATCHES));
        IntStream.range(0, (paths + batch - 1) / batch).parallel().forEach(number -> {
            int from = number * batch;
            int to = Math.min(paths, from + batch);
            SamplePath path = new SamplePath(forecast.model());
            try (PathSeller seller = new PathSeller(forecast);
                    PathSeller seer = new PathSeller(forecast)) {
                for (int p = from; p < to; p++) {
                    sampler.sample(seed, p, path);
                    for (int k = 0; k < terms.length; k++) {
                        earnings.get(k).record(p, seller.sell(terms[k], path), seller.loadFactor(), seller.denied());
                    }
                    if (hindsight) {
                        earnings.get(terms.length).record(p, seer.hindsight(path), seer.loadFactor(), 0);
                    }
                }
            }
            progress.accept(to - from);
        });
        return earnings;
    }
}
