package io.bookgate.controller.migration;

import io.bookgate.controller.store.Unpacker;
import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import java.util.List;
import java.util.function.Supplier;

/**
 * Release 0.1.0 stored no money in tallies and allocations, and 0.2.0 stored NaN in those that it changed. Both are
 * valued at their class's fare in the period. A fare that a booking stated is not used, because its tally cannot know
 * it, and a cancellation must take back just what the tally holds.
 */
public final class MissingFares {
    private final Supplier<Rulebook> rules;

    /** The network's rules are asked for only when there is something to convert. */
    public MissingFares(Supplier<Rulebook> rules) {
        this.rules = rules;
    }

    /** Reads an amount that may be missing. What holds it must be converted before its money is used. */
    public static double amount(Unpacker in) {
        return in.hasMore() ? in.number() : Double.NaN;
    }

    public Tally convert(String period, String classId, Tally stored) {
        if (!Double.isNaN(stored.fares().accepted() + stored.fares().absent())) {
            return stored;
        }
        double fare = fare(period, classId);
        long cancelled = stored.cancelled().units();
        double paidFor = Math.max(0, stored.sold() - stored.holds().live());

        return new Tally(
                stored.sold(),
                stored.asked(),
                stored.booked(),
                stored.cancelled(),
                stored.noShows(),
                stored.outage(),
                new Tally.Fares(fare * (paidFor + cancelled), fare * (cancelled + stored.noShows())),
                stored.offered(),
                stored.holds());
    }

    public Booking convert(Booking stored) {
        if (stored.allocations().stream().noneMatch(held -> Double.isNaN(held.fares()))) {
            return stored;
        }
        List<Allocation> priced =
                stored.allocations().stream().map(this::convert).toList();
        return stored.holding(priced, stored.run());
    }

    private Allocation convert(Allocation stored) {
        return Double.isNaN(stored.fares())
                ? stored.soldFor(stored.units()
                        * fare(stored.part().period(), stored.part().classId()))
                : stored;
    }

    private double fare(String period, String classId) {
        NetworkModel model = rules.get().termsFor(period).model();
        int c = model.classNumber(classId);
        return c < 0 ? 0 : model.fare(c);
    }
}
