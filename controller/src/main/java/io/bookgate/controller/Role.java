package io.bookgate.controller;

import io.bookgate.controller.kafka.Application;
import io.bookgate.schemas.Word;
import java.util.List;

/** What one process runs. */
public enum Role implements Word {
    ALL,
    GATE,
    UPDATER;

    List<Application> applications() {
        return switch (this) {
            case ALL -> List.of(Application.GATE, Application.UPDATER);
            case GATE -> List.of(Application.GATE);
            case UPDATER -> List.of(Application.UPDATER);
        };
    }

    boolean runsGate() {
        return this != UPDATER;
    }

    boolean runsUpdater() {
        return this != GATE;
    }
}
