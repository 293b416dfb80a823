package io.bookgate.controller.migration;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;

/**
 * Supplies a period's homes, which release 0.1.0 did not list. The homes are the periods whose bookings may hold space
 * in it. A complete list includes the period itself. If it does not, every period of the ledger counts as a home.
 */
public final class MissingHomes {
    private MissingHomes() {}

    /** The prefix of the keys that name a period's homes, given the prefixes of its stored list and of all periods. */
    public static byte[] convert(Entries entries, String period, byte[] listed, byte[] all) {
        return entries.has(Packer.key(listed).name(period).bytes()) ? listed : all;
    }
}
