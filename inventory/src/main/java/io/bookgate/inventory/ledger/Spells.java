package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.OfferLog.Spell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps a class's list of spells on offer short. */
final class Spells {
    private Spells() {}

    /**
     * The list with one more spell. If the new spell directly follows the last one at the same fare, they are joined.
     */
    static List<Spell> with(List<Spell> earlier, Spell next) {
        List<Spell> spells = new ArrayList<>(earlier);
        spells.add(next);
        int last = spells.size() - 1;
        if (last > 0 && gap(spells, last) <= 0) {
            join(spells, last);
        } else if (spells.size() > Bounds.SPELLS) {
            // Join the two closest spells. Days on offer are counted separately, so this blurs only which classes were
            // on offer at the same time.
            join(
                    spells,
                    IntStream.rangeClosed(1, last)
                            .boxed()
                            .min(Comparator.comparingDouble(i -> gap(spells, i)))
                            .orElseThrow());
        }
        return List.copyOf(spells);
    }

    /** The list with the time between two times left cut out. */
    static List<Spell> without(List<Spell> spells, double from, double until) {
        List<Spell> kept = List.of();
        for (Spell spell : spells) {
            if (spell.from() > from) {
                kept = with(kept, new Spell(spell.from(), Math.max(from, spell.until()), spell.fare()));
            }
            if (spell.until() < until) {
                kept = with(kept, new Spell(Math.min(until, spell.from()), spell.until(), spell.fare()));
            }
        }
        return kept;
    }

    /** The days between a spell and the one before it, or infinity if their fares differ. */
    private static double gap(List<Spell> spells, int i) {
        Spell before = spells.get(i - 1);
        return before.fare() == spells.get(i).fare()
                ? before.until() - spells.get(i).from()
                : Double.POSITIVE_INFINITY;
    }

    private static void join(List<Spell> spells, int i) {
        Spell later = spells.remove(i);
        Spell before = spells.get(i - 1);
        spells.set(i - 1, new Spell(before.from(), Math.min(before.until(), later.until()), before.fare()));
    }
}
