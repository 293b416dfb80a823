package io.bookgate.controller.updater;

import io.bookgate.optimizer.learning.Outlier;
import io.bookgate.schemas.Controls;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** What the updater reports, on its stream threads. A listener must be quick. */
public interface UpdaterEvents {
    UpdaterEvents NONE = new UpdaterEvents() {};

    /** A network's own new controls, and all that was left out of the history that they were learned from. */
    record Learned(Controls controls, List<Outlier> outliers) {}

    /** A refit has ended. */
    default void refitted(Learned learned, Duration took) {}

    /** A refit threw, or gave controls that cannot be published. The last controls stay in force. */
    default void refitFailed(String network) {}

    /** The updater has a network: one that arrived, or one found in the store. */
    default void networkSeen(String network) {}

    default void networkDeleted(String network) {}

    /** A partition's task has closed on this instance. The predicate matches the ids of that partition's networks. */
    default void released(Predicate<String> onPartition) {}

    default void deadLettered() {}
}
