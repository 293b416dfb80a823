package io.bookgate.simulator.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one contender did.
 *
 * @param periods for each scored period, in order
 * @param outcomes null for hindsight, which bounds revenue without answering requests
 * @param controls for each scored period; empty for a yardstick
 */
public record Result(
        Contender contender,
        List<Earnings> periods,
        @Nullable Outcomes outcomes,
        List<ControlsAtEnd> controls) {
    public String name() {
        return contender.name();
    }

    public Earnings total() {
        return periods.stream().reduce(Earnings.NONE, Earnings::plus);
    }
}
