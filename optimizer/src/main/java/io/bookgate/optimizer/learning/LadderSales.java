package io.bookgate.optimizer.learning;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.OfferLog.Spell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** One ladder's sales in one period, by the fare that was on offer and the span of time. */
final class LadderSales {
    /** In days. It is shorter than any spell that an aggregate can give. */
    private static final double INSTANT = 1e-4;

    /** By span, from the last day back. */
    final List<Cell> cells = new ArrayList<>();

    /** By span, the index of its first cell. */
    private final int[] firsts;

    /** The spans that have sales but no record of what was on offer. */
    private final BitSet unwatched = new BitSet();

    /** A fare in a span in which it was on offer, with the spells that say when. */
    record Cell(int span, double fare, double days, double sold, List<Spell> spells) {
        /** The time left when a share of the total length of its spells had passed. */
        double moment(double share) {
            double left = share * length(spells);
            for (Spell spell : spells) {
                if (left <= spell.from() - spell.until()) {
                    return spell.from() - left;
                }
                left -= spell.from() - spell.until();
            }
            return spells.get(0).from();
        }
    }

    /**
     * What an aggregate says of one class of the ladder. Arrays are by span.
     *
     * @param fare the fare that is assumed where there are no spells
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Step(double fare, double[] sold, double[] offered, List<Spell> spells) {}

    /**
     * Takes the classes, cheapest first. A sale in a class that was not on offer counts for the nearest cheaper class
     * that was, since that customer would have bought it too. A sale below every fare on offer was not made by the
     * gate, and is left out.
     */
    LadderSales(List<Step> steps, int horizon) {
        firsts = new int[Spans.within(horizon) + 1];
        for (int span = 0; span + 1 < firsts.length; span++) {
            double from = Spans.to(span, horizon);
            for (int rank = 0; rank < steps.size(); ) {
                Step step = steps.get(rank);
                double sold = 0;
                do {
                    sold += steps.get(rank++).sold[span];
                } while (rank < steps.size() && steps.get(rank).offered[span] == 0);
                if (step.offered[span] > 0) {
                    List<Spell> spells = within(step.spells, Spans.to(span, horizon), Spans.from(span));
                    // Without spells, the fares are taken to have risen in the course of the span.
                    double until = Math.max(Spans.from(span), from - step.offered[span]);
                    add(
                            span,
                            step.offered[span],
                            sold,
                            spells.isEmpty() ? List.of(new Spell(from, until, step.fare)) : spells);
                    from = until;
                }
            }
            firsts[span + 1] = cells.size();
            int own = span;
            unwatched.set(span, firsts[span] == cells.size() && steps.stream().anyMatch(step -> step.sold[own] > 0));
        }
    }

    private LadderSales(LadderSales whole) {
        firsts = new int[whole.firsts.length];
        unwatched.or(whole.unwatched);
        for (int span = 0; span + 1 < firsts.length; span++) {
            List<Cell> ofSpan = whole.cells.subList(whole.firsts[span], whole.firsts[span + 1]);
            for (Cell cell : ofSpan) {
                List<Spell> rises = rises(cell, ofSpan);
                double atRises = Math.min(cell.sold, rises.size());
                cells.add(new Cell(span, cell.fare, cell.days, cell.sold - atRises, cell.spells));
                if (atRises > 0) {
                    cells.add(new Cell(span, cell.fare, 0, atRises, rises));
                }
            }
            firsts[span + 1] = cells.size();
        }
    }

    /**
     * A copy in which each sale that caused a fare rise has its own cell, at the moment of the rise. If such a sale
     * were spread over its spell, it would be compared with what other departures offered earlier, and customers would
     * seem to move less than they do.
     */
    LadderSales withRisesApart() {
        return new LadderSales(this);
    }

    /** The last instant of each of a cell's spells that a higher fare followed. */
    private static List<Spell> rises(Cell cell, List<Cell> ofSpan) {
        return cell.spells.stream()
                .filter(spell -> ofSpan.stream()
                        .filter(other -> other.fare > cell.fare)
                        .flatMap(other -> other.spells.stream())
                        .anyMatch(next -> next.from() == spell.until()))
                .map(spell -> new Spell(spell.until() + 2 * INSTANT, spell.until() + INSTANT, cell.fare))
                .toList();
    }

    /** By span, the days that some spells cover. */
    static double[] days(List<Spell> spells, int horizon) {
        Curve days = Curve.EMPTY;
        for (Spell spell : spells) {
            days = days.plusDays(spell.from(), spell.until(), horizon);
        }
        return IntStream.range(0, Spans.within(horizon)).mapToDouble(days::get).toArray();
    }

    private static List<Spell> within(List<Spell> spells, double from, double until) {
        List<Spell> within = new ArrayList<>(1);
        for (Spell spell : spells) {
            if (spell.from() > until && spell.until() < from && spell.from() > spell.until()) {
                within.add(new Spell(Math.min(from, spell.from()), Math.max(until, spell.until()), spell.fare()));
            }
        }
        return within;
    }

    /**
     * Adds a class's cells for a span. If its fare changed within the span, its sales are divided by the time at each
     * fare.
     */
    private void add(int span, double days, double sold, List<Spell> spells) {
        double fare = spells.get(0).fare();
        List<Spell> others = spells.size() == 1
                ? List.of()
                : spells.stream().filter(spell -> spell.fare() != fare).toList();
        if (others.isEmpty()) {
            cells.add(new Cell(span, fare, days, sold, spells));
        } else {
            double rest = length(others) / length(spells);
            add(
                    span,
                    (1 - rest) * days,
                    (1 - rest) * sold,
                    spells.stream().filter(spell -> spell.fare() == fare).toList());
            add(span, rest * days, rest * sold, others);
        }
    }

    private static double length(List<Spell> spells) {
        return spells.stream()
                .mapToDouble(spell -> spell.from() - spell.until())
                .sum();
    }

    double units() {
        return IntStream.range(0, cells.size())
                .mapToDouble(i -> cells.get(i).sold)
                .sum();
    }

    /**
     * Whether the ladder's offers were recorded at a time left. They are not known before the first offer or after the
     * period's end.
     */
    boolean isWatched(double daysLeft) {
        return daysLeft >= 0
                && !cells.isEmpty()
                && !unwatched.get(Spans.of(daysLeft))
                && Spans.of(daysLeft) <= cells.get(cells.size() - 1).span;
    }

    /**
     * The cell that was on offer at a recorded time, or -1. Spells can overlap where a long list of them was merged,
     * and then the shortest applies.
     */
    int offerAt(double daysLeft) {
        int span = Spans.of(daysLeft);
        int found = -1;
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = firsts[span]; i < firsts[span + 1]; i++) {
            for (Spell spell : cells.get(i).spells) {
                if (spell.until() <= daysLeft && daysLeft <= spell.from() && spell.from() - spell.until() < shortest) {
                    found = i;
                    shortest = spell.from() - spell.until();
                }
            }
        }
        return found;
    }
}
