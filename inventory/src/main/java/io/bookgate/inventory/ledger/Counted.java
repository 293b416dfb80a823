package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Part;

/** Something that a booking adds to one tally. */
public sealed interface Counted permits Allocation, Stretch {
    Part part();

    /** The units that count against a limit. */
    double units();

    double fares();
}
