package io.bookgate.inventory.ledger;

import java.util.Collection;

/** The stage that a period has reached. */
public enum PeriodStatus {
    UNOPENED,
    OPEN,
    /** Sales have ended, and its answers and counters are still kept. */
    CLOSED,
    /** As {@link #CLOSED}, and whoever is not reported as a no-show has arrived. */
    SETTLED,
    /** Nothing is left of it but the fact that it closed. */
    FREED;

    public boolean closed() {
        return this != UNOPENED && this != OPEN;
    }

    /** Whether it is known who came: the close said so, or a no-show has been reported for a closed period. */
    public boolean knowsShowUps(Collection<Tally> tallies) {
        return this == SETTLED || (closed() && tallies.stream().anyMatch(tally -> tally.noShows() > 0));
    }

    /** Whether the period has answers and counters. */
    public boolean kept() {
        return this != UNOPENED && this != FREED;
    }
}
