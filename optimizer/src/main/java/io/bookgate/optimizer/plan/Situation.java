package io.bookgate.optimizer.plan;

import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import java.time.LocalDate;
import java.util.List;

/**
 * All that a refit may know. The policy is the network's.
 *
 * @param history one merged aggregate per period, in the order in which each period was first heard of
 * @param overrides those of periods that are still on sale, and the network's manual limits
 * @param inForce what the previous refit returned; empty at first
 * @param ofClosed the overrides of periods that have closed, which may say how those are learned from
 * @param posted the rates that were on sale, where they are known
 * @param until the last date that needs controls of its own, where bookings run over several periods
 */
public record Situation(
        Network network,
        List<Aggregate> history,
        List<Overrides> overrides,
        List<Controls> inForce,
        long seed,
        List<Overrides> ofClosed,
        PostedRates posted,
        LocalDate until) {
    /** The seed that the updater uses, and that commands default to. */
    public static final long DEFAULT_SEED = 1;

    public Situation {
        history = List.copyOf(history);
        overrides = List.copyOf(overrides);
        inForce = List.copyOf(inForce);
        ofClosed = List.copyOf(ofClosed);
    }

    /** A situation in which no closed period has overrides. */
    public Situation(
            Network network, List<Aggregate> history, List<Overrides> overrides, List<Controls> inForce, long seed) {
        this(network, history, overrides, inForce, seed, List.of());
    }

    /** A situation in which no rates are known to have been posted. */
    public Situation(
            Network network,
            List<Aggregate> history,
            List<Overrides> overrides,
            List<Controls> inForce,
            long seed,
            List<Overrides> ofClosed) {
        this(network, history, overrides, inForce, seed, ofClosed, PostedRates.NONE, LocalDate.MAX);
    }

    public Situation withPosted(PostedRates rates) {
        return new Situation(network, history, overrides, inForce, seed, ofClosed, rates, until);
    }

    public Situation until(LocalDate last) {
        return new Situation(network, history, overrides, inForce, seed, ofClosed, posted, last);
    }
}
