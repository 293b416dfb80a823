package io.bookgate.optimizer.plan;

import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Scope;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of one refit. New controls carry the next version, and those that are still valid are returned unchanged.
 * Any that are left out are no longer needed.
 *
 * @param own the network's own controls, which are always new
 * @param special those of seasons, periods and manual limits
 * @param learner has the forecasts that they were solved for; null under a policy that learns nothing
 */
public record Plan(
        Controls own, List<Controls> special, @Nullable Learner learner) {
    public Plan {
        if (!own.scope().equals(Scope.NETWORK)) {
            throw new IllegalArgumentException("The network's own controls are for " + own.scope() + ".");
        }
        special = List.copyOf(special);
    }

    /**
     * All the controls in the order of publication. The network's own come last, so a reader that has seen them has
     * seen the whole refit.
     */
    public List<Controls> all() {
        return Stream.concat(special.stream(), Stream.of(own)).toList();
    }
}
