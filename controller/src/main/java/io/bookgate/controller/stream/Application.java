package io.bookgate.controller.stream;

import io.bookgate.controller.store.PartitionStore;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.Word;

/** The two Streams applications, and the names that are private to each. */
public enum Application implements Word {
    GATE,
    UPDATER;

    /** The application id, which is also the consumer group. */
    public String id(Topics topics) {
        return topics.prefix() + "-" + word();
    }

    /** Carries records that arrived on another partition than their network's. */
    public String forwarded(Topics topics) {
        return id(topics) + "-forwarded";
    }

    public String changelog(Topics topics) {
        return id(topics) + "-" + PartitionStore.NAME + "-changelog";
    }
}
