package io.bookgate.benchmarks.paper;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Averages over instances. */
final class Margins {
    private Margins() {}

    /** The paper's measure: the mean of each instance's relative gain. NaN if the rival ever loses money. */
    static <T> double gain(List<T> instances, ToDoubleFunction<T> ours, ToDoubleFunction<T> rival) {
        boolean defined = instances.stream().allMatch(instance -> rival.applyAsDouble(instance) > 0);
        return defined ? share(instances, ours, rival) - 1 : Double.NaN;
    }

    /** The mean of each instance's ratio; NaN for no instances. */
    static <T> double share(List<T> instances, ToDoubleFunction<T> part, ToDoubleFunction<T> whole) {
        return instances.stream()
                .mapToDouble(instance -> part.applyAsDouble(instance) / whole.applyAsDouble(instance))
                .average()
                .orElse(Double.NaN);
    }
}
