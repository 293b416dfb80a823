package io.bookgate.controller.gate.decide;

import java.util.concurrent.CompletableFuture;

/** Knows of networks that a partition may not have heard of yet. */
public interface PublishedNetworks {
    /** For a gate with one partition and no broker, to which nothing can be on its way. */
    PublishedNetworks NONE = (network, deletedAt) -> CompletableFuture.completedFuture(false);

    /**
     * Whether the network is on any partition of its topic, judged on all that was written before this call.
     *
     * @param deletedAt when it was last deleted, or -1. An older copy on another partition outlasts the tombstone
     */
    CompletableFuture<Boolean> includes(String network, long deletedAt);
}
