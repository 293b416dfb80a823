package io.bookgate.controller.gate.decide;

import java.util.concurrent.CompletableFuture;

/** Looks up networks on the networks topic, including those that have not reached a partition of the gate yet. */
public interface PublishedNetworks {
    /** Finds no network. It is for a gate with one partition and no broker, where no network can arrive late. */
    PublishedNetworks NONE = (network, deletedAt) -> CompletableFuture.completedFuture(false);

    /**
     * Whether the network is on any partition of its topic, judged on all that was written before this call.
     *
     * @param deletedAt when the network was last deleted, or -1. A tombstone does not remove an older copy on another
     *     partition, so copies from before this time are ignored
     */
    CompletableFuture<Boolean> includes(String network, long deletedAt);
}
