package io.bookgate.controller.health;

import io.bookgate.controller.migration.FormerDefaults;
import io.bookgate.schemas.Network;
import java.util.List;

/** What to do with a network file at start. A file is applied only if it is new or has changed. */
enum FileVerdict {
    IN_FORCE,
    /** The network has never been published. */
    NEW,
    CHANGED,
    /** An earlier start was given this file, and the network has been changed or deleted since. */
    OVERTAKEN,
    /** Nothing shows whether an earlier start was given this file. */
    UNKNOWN;

    /** @param files the different files that instances have been started with, the latest last */
    static FileVerdict of(Network file, List<Network> files, NetworkHistory published) {
        Network inForce = published.inForce();
        if (file.equals(inForce)) {
            return IN_FORCE;
        }
        boolean onlyDefaultsDiffer = inForce != null && FormerDefaults.cameFrom(file, inForce) && !files.contains(file);
        if (published.refusal() != null || onlyDefaultsDiffer) {
            return CHANGED;
        }
        if (published.isWhole() && !published.heldFile()) {
            return published.isEmpty() ? NEW : CHANGED;
        }
        if (files.stream().anyMatch(noted -> FormerDefaults.cameFrom(file, noted))) {
            // A file that was seen before means a rollback, or an instance that has yet to get the latest file. It is
            // applied only if the network in force is that of the latest file, so it never undoes another change.
            return files.get(files.size() - 1).equals(inForce) ? CHANGED : OVERTAKEN;
        }
        if (!files.isEmpty()) {
            return CHANGED;
        }
        // No file has been recorded, perhaps because the topic for them is missing. Fall back on the networks topic,
        // which shows earlier versions until it is compacted.
        if (published.isEmpty()) {
            return NEW;
        }
        return published.heldFile() ? OVERTAKEN : UNKNOWN;
    }

    boolean applies() {
        return this == NEW || this == CHANGED;
    }
}
