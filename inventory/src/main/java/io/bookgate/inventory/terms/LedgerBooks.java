package io.bookgate.inventory.terms;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.network.NetworkModel;
import java.util.List;
import java.util.stream.IntStream;

/** One period of a ledger as {@link Books}, together with its {@link Neighbours}. */
public record LedgerBooks(Rulebook rules, Ledger ledger, String period) implements Books {
    @Override
    public double sold(int c) {
        return ledger.tally(period, rules.model().bookingClass(c).id()).sold();
    }

    @Override
    public double load(int row) {
        NetworkModel model = rules.model();
        return ledger.load(period, model.resourceId(row / model.dimensions())).in(row % model.dimensions());
    }

    @Override
    public double pressure(int ladder) {
        return rules.neighboursOf(period).pressure(ladder, this::isGone);
    }

    /**
     * The neighbours, of all ladders, that are stopped or sold out. Nothing else about them affects a period's fares.
     */
    public List<Neighbours.Neighbour> gone() {
        return rules.neighboursOf(period).all().filter(this::isGone).toList();
    }

    public boolean isGone(Neighbours.Neighbour neighbour) {
        return new LedgerBooks(
                        rules,
                        ledger,
                        ledger.stored(neighbour.period(), rules.network().timeZone()))
                .isGone(neighbour.ladder());
    }

    /** Whether a ladder is stopped or sold out. One whose period has closed does not count, since that happens every day. */
    public boolean isGone(int ladder) {
        if (ledger.status(period).closed()) {
            return false;
        }
        Terms terms = rules.termsFor(period);
        return terms.isStopped(ladder) || terms.isSoldOut(this, ladder);
    }

    /**
     * Whether the period is sold on the same terms, and under the same pressure, under another rulebook. It compiles
     * terms only where the competition or a neighbour's overrides differ, so it is mostly cheap.
     */
    public boolean sellsAlikeUnder(Rulebook other) {
        LedgerBooks then = new LedgerBooks(other, ledger, period);
        return rules.hasSameTerms(other, period)
                && (rules.hasSameNeighbours(other, period)
                        || IntStream.range(0, rules.model().ladders().count())
                                .allMatch(ladder -> pressure(ladder) == then.pressure(ladder)));
    }
}
