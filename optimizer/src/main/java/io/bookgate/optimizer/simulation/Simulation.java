package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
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
        List<SimulatedEarnings> earnings = blank(terms.length + (hindsight ? 1 : 0), paths);
        PathSampler sampler = new PathSampler(forecast);
        inBatches(paths, progress, (from, to) -> {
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
        });
        return earnings;
    }

    /**
     * The earnings of each candidate and then of hindsight, on days whose customers choose among departures. A
     * candidate has controls for all periods.
     */
    public static List<SimulatedEarnings> run(
            DaySampler sampler, List<Rulebook> candidates, int days, long seed, IntConsumer progress) {
        List<SimulatedEarnings> earnings = blank(candidates.size() + 1, days);
        inBatches(days, progress, (from, to) -> {
            try (DayPathSeller seller = new DayPathSeller(sampler)) {
                for (int d = from; d < to; d++) {
                    DayPath day = sampler.sample(seed, d, Double.NaN);
                    for (int k = 0; k < candidates.size(); k++) {
                        earnings.get(k)
                                .record(d, seller.sell(candidates.get(k), day), seller.loadFactor(), seller.denied());
                    }
                    earnings.get(candidates.size()).record(d, seller.hindsight(day), seller.loadFactor(), 0);
                }
            }
        });
        return earnings;
    }

    private static List<SimulatedEarnings> blank(int count, int paths) {
        return IntStream.range(0, count)
                .mapToObj(k -> new SimulatedEarnings(paths))
                .toList();
    }

    private interface Batch {
        void sell(int from, int to);
    }

    private static void inBatches(int paths, IntConsumer progress, Batch batch) {
        int size = Math.max(LEAST_BATCH, Math.floorDiv(paths + BATCHES - 1, BATCHES));
        IntStream.range(0, (paths + size - 1) / size).parallel().forEach(number -> {
            int from = number * size;
            int to = Math.min(paths, from + size);
            batch.sell(from, to);
            progress.accept(to - from);
        });
    }
}
