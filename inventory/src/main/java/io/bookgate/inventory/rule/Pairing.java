package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.schemas.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Matches each part of an amendment with the allocation that it replaces. That allocation is in the part's period and,
 * if possible, of the same class.
 */
final class Pairing {
    private final List<Allocation> dropped;
    private final @Nullable Allocation[] replaced;
    private final @Nullable Allocation[] fares;

    Pairing(List<Allocation> held, List<Part> wanted) {
        dropped = new ArrayList<>(held);
        replaced = new Allocation[wanted.size()];
        fares = new Allocation[wanted.size()];
        pair(wanted, dropped, fares, (old, part) -> samePeriod(old, part) && old.hasClassOf(part));
        System.arraycopy(fares, 0, replaced, 0, fares.length);
        pair(wanted, dropped, replaced, Pairing::samePeriod);
        pair(wanted, new ArrayList<>(dropped), fares, Allocation::hasClassOf);
    }

    /** Gives each part that has no partner yet the first remaining allocation that suits it. */
    private static void pair(
            List<Part> wanted,
            List<Allocation> left,
            @Nullable Allocation[] partners,
            BiPredicate<Allocation, Part> suits) {
        for (int i = 0; i < partners.length; i++) {
            for (int k = 0; partners[i] == null && k < left.size(); k++) {
                partners[i] = suits.test(left.get(k), wanted.get(i)) ? left.remove(k) : null;
            }
        }
    }

    private static boolean samePeriod(Allocation old, Part part) {
        return old.part().period().equals(part.period());
    }

    @Nullable
    Allocation replacedBy(int part) {
        return replaced[part];
    }

    /** The allocation whose fare a part keeps: one of its class that it replaces, or that has moved to its period. */
    @Nullable
    Allocation fareOf(int part) {
        return fares[part];
    }

    /** The allocations that no part in their period replaces. */
    List<Allocation> dropped() {
        return dropped;
    }
}
