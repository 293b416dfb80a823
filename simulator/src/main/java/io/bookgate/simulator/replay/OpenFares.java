package io.bookgate.simulator.replay;

import io.bookgate.schemas.Stamp;

/** What a shop shows its customers before they choose. */
public interface OpenFares {
    /** Returns the class number of a ladder's cheapest fare that is open to a party at some time, or -1 if none is. */
    int cheapestOpen(String period, int ladder, int quantity, Stamp time);
}
