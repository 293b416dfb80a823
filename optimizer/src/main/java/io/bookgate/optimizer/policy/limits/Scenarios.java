package io.bookgate.optimizer.policy.limits;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Network;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The periods that one refit learns from. MSG looks at ten or more in every iteration, so they are drawn once and then
 * picked at random. Threads may share them.
 */
final class Scenarios {
    private static final int BATCH = 32;

    private final Scenario[] all;
    private final IdentityHashMap<double[], Scenario> byPeaks = new IdentityHashMap<>();
    private final double[] means;
    private final double[] deviations;
    private final double[] highest;

    Scenarios(Forecast forecast, int count, long seed) {
        NetworkModel model = forecast.model();
        all = new Scenario[count];
        PathSampler sampler = new PathSampler(forecast);
        IntStream.range(0, (count + BATCH - 1) / BATCH).parallel().forEach(batch -> {
            SamplePath path = new SamplePath(model);
            for (int s = batch * BATCH; s < Math.min(count, (batch + 1) * BATCH); s++) {
                sampler.sample(seed, s, path);
                all[s] = new Scenario(model, path, statesSizes(model));
            }
        });
        means = new double[model.classes()];
        deviations = new double[model.classes()];
        highest = new double[model.classes()];
        summarize();
    }

    /** Whether each request has a size of its own. */
    static boolean statesSizes(NetworkModel model) {
        return model.dimensions() == 2 && model.network().sizesKnown() == Network.SizesKnown.AT_BOOKING;
    }

    private void summarize() {
        for (Scenario scenario : all) {
            byPeaks.put(scenario.peaks, scenario);
            for (int c = 0; c < means.length; c++) {
                double peak = scenario.peaks[c];
                means[c] += peak / all.length;
                deviations[c] += peak * peak / all.length;
                highest[c] = peak > highest[c] ? peak : highest[c];
            }
        }
        for (int c = 0; c < means.length; c++) {
            deviations[c] = Math.sqrt(Math.max(0, deviations[c] - means[c] * means[c]));
        }
    }

    int count() {
        return all.length;
    }

    Scenario get(int number) {
        return all[number];
    }

    /** A draw of ξ. */
    double[] draw(RandomGenerator random) {
        return all[random.nextInt(all.length)].peaks;
    }

    /** The scenario that a draw of ξ came from. */
    Scenario behind(double[] xi) {
        return requireNonNull(byPeaks.get(xi));
    }

    double mean(int c) {
        return means[c];
    }

    double deviation(int c) {
        return deviations[c];
    }

    double highest(int c) {
        return highest[c];
    }

    /** Whether a ceiling can bind in most periods. */
    boolean mostlyCrowded() {
        return 2 * Arrays.stream(all).filter(scenario -> scenario.crowded).count() > all.length;
    }

    /** By class, the chance that a limit turns something away. */
    double[] chanceOfBinding(double[] limits) {
        double[] chances = new double[limits.length];
        for (Scenario scenario : all) {
            for (int c = 0; c < limits.length; c++) {
                chances[c] += scenario.peaks[c] > limits[c] ? 1.0 / all.length : 0;
            }
        }
        return chances;
    }
}
