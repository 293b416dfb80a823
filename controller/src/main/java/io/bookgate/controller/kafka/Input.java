package io.bookgate.controller.kafka;

import io.bookgate.schemas.Topics;

/** The kinds of record that are read, each from its own topic. */
public enum Input {
    REQUEST('r'),
    NETWORK('n'),
    CONTROLS('c'),
    OVERRIDES('o'),
    AGGREGATE('a');

    private final char code;

    Input(char code) {
        this.code = code;
    }

    /** Stands for the kind in stored keys and values. */
    char code() {
        return code;
    }

    static Input ofCode(int code) {
        for (Input input : values()) {
            if (input.code == code) {
                return input;
            }
        }
        throw new IllegalStateException("No kind of record has the code " + code + ".");
    }

    /** Whether its topic is compacted, and holds what is in force. */
    public boolean isDocument() {
        return this != REQUEST && this != AGGREGATE;
    }

    public String topic(Topics topics) {
        return switch (this) {
            case REQUEST -> topics.requests();
            case NETWORK -> topics.networks();
            case CONTROLS -> topics.limits();
            case OVERRIDES -> topics.overrides();
            case AGGREGATE -> topics.demand();
        };
    }
}
