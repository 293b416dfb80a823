package io.bookgate.controller;

import io.bookgate.schemas.Word;

/** What one process runs. */
public enum Role implements Word {
    ALL,
    GATE,
    UPDATER;

    boolean runsGate() {
        return this != UPDATER;
    }

    boolean runsUpdater() {
        return this != GATE;
    }
}
