package io.bookgate.simulator.compare;

import java.util.List;

/** The outcome of a comparison: every policy in the order entered, then hindsight. */
public record ComparisonResult(List<PolicyResult> all) {
    public ComparisonResult {
        all = List.copyOf(all);
    }

    public PolicyResult of(String policy) {
        return all.stream()
                .filter(standing -> standing.policy().equals(policy))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(policy + " was not entered"));
    }
}
