package io.bookgate.controller.kafka;

import io.bookgate.controller.store.PartitionStore;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.Word;
import java.util.List;

/** The two Streams applications, and the names that are private to each. */
public enum Application implements Word {
    GATE(Input.NETWORK, Input.CONTROLS, Input.OVERRIDES, Input.REQUEST),
    UPDATER(Input.NETWORK, Input.OVERRIDES, Input.AGGREGATE);

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
    private final List<Input> inputs;

    Application(Input... inputs) {
        this.inputs = List.of(inputs);
    }

    public List<Input> inputs() {
        return inputs;
    }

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
