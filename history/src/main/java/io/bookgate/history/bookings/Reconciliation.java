package io.bookgate.history.bookings;

import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.RowRules;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reconciles rows that have the same id. They may be repeated pages, reversals, payments or versions of one booking, or
 * items of one order.
 */
public final class Reconciliation {
    public static final String SAY_WHAT_REPEATS_ARE = "Say what such rows are: --repeated-ids items counts each as a"
            + " ticket or a room, payments adds up their amounts, versions keeps the latest, and retries the first.";

    private static final double CENT = 0.005;

    private final RowCount pages = new RowCount();
    private final RowCount netted = new RowCount();
    private final RowCount orphans = new RowCount();
    private final RowCount versions = new RowCount();
    private final RowCount instalments = new RowCount();

    /**
     * One row. Times are in seconds, and NaN where they are not given.
     *
     * @param index the caller's own number for it
     * @param row as a spreadsheet numbers it
     * @param product equal for rows that sell the same thing
     * @param price of a unit, never negative; NaN if it is not given
     * @param reversal whether its quantity or price was negative
     */
    public record Line(
            int index,
            int row,
            int page,
            long product,
            int units,
            double price,
            boolean reversal,
            Status status,
            double bookedAt,
            double cancelledAt) {
        private Line with(int otherUnits, double otherPrice) {
            return new Line(index, row, page, product, otherUnits, otherPrice, reversal, status, bookedAt, cancelledAt);
        }

        private Line cancelled(double at) {
            return new Line(index, row, page, product, units, price, reversal, Status.CANCELLED, bookedAt, at);
        }

        private Line content() {
            return new Line(0, 0, 0, product, units, price, reversal, status, bookedAt, cancelledAt);
        }

        private double total() {
            return units * price;
        }
    }

    /**
     * The rows of one id that were written before a moment. If none was, all are kept, since they cannot change any
     * earlier row.
     */
    public static List<Line> writtenBefore(@Nullable Instant moment, List<Line> lines) {
        if (moment == null || lines.size() == 1) {
            return lines;
        }
        double seconds = (double) moment.getEpochSecond();
        List<Line> earlier = lines.stream()
                .filter(line -> !(line.bookedAt() >= seconds || (line.reversal() && line.cancelledAt() >= seconds)))
                .toList();
        return earlier.isEmpty() ? lines : earlier;
    }

    /**
     * The rows of one id, in file order, without those that a later page repeats, and with the reversals taken off.
     *
     * @param payments whether rows that sell the same thing are instalments of one sale
     */
    public List<Line> net(List<Line> lines, boolean payments) {
        Map<Line, Integer> firstPage = new HashMap<>();
        List<Line> kept = new ArrayList<>();
        List<Line> reversals = new ArrayList<>();
        for (Line line : lines) {
            if (firstPage.computeIfAbsent(line.content(), unused -> line.page()) < line.page()) {
                pages.add(line.row());
            } else {
                (line.reversal() ? reversals : kept).add(line);
            }
        }
        if (payments) {
            kept = addedUp(kept);
        }
        BitSet reversed = new BitSet();
        for (Line reversal : reversals) {
            int target = target(kept, reversed, reversal);
            (target < 0 ? orphans : netted).add(reversal.row());
            if (target >= 0) {
                kept.set(target, reverse(kept.get(target), reversal));
                reversed.set(target, kept.get(target).status() == Status.CANCELLED);
            }
        }
        return kept;
    }

    private List<Line> addedUp(List<Line> payments) {
        Map<List<Object>, Line> sales = new LinkedHashMap<>();
        for (Line payment : payments) {
            sales.merge(List.of(payment.product(), payment.status()), payment, (sale, more) -> {
                instalments.add(more.row());
                double total = DoubleStream.of(sale.total(), more.total())
                        .filter(amount -> !Double.isNaN(amount))
                        .reduce(Double::sum)
                        .orElse(Double.NaN);
                return sale.with(sale.units(), total / sale.units());
            });
        }
        return new ArrayList<>(sales.values());
    }

    /** Finds the row that a reversal applies to: the first of those most like it, or -1. */
    private static int target(List<Line> lines, BitSet reversed, Line reversal) {
        int best = -1;
        int bestLikeness = -1;
        for (int i = reversed.nextClearBit(0); i < lines.size() && bestLikeness < 3; i = reversed.nextClearBit(i + 1)) {
            Line line = lines.get(i);
            int likeness = (line.product() == reversal.product() ? 2 : 0)
                    + (Math.abs(line.total() - reversal.total()) >= CENT ? 0 : 1);
            if (likeness > bestLikeness && line.status() != Status.REJECTED) {
                best = i;
                bestLikeness = likeness;
            }
        }
        return best;
    }

    private static Line reverse(Line sale, Line reversal) {
        if (sale.status() == Status.CANCELLED) {
            return sale;
        }
        boolean byUnits = !(Math.abs(sale.price() - reversal.price()) >= CENT);
        if (byUnits ? reversal.units() < sale.units() : reversal.total() < sale.total() - CENT) {
            return byUnits
                    ? sale.with(sale.units() - reversal.units(), sale.price())
                    : sale.with(sale.units(), (sale.total() - reversal.total()) / sale.units());
        }
        // A reversal often repeats the date of the sale, and then does not tell when it was made.
        boolean dated = Double.isNaN(reversal.cancelledAt()) && reversal.bookedAt() > sale.bookedAt();
        return sale.cancelled(dated ? reversal.bookedAt() : reversal.cancelledAt());
    }

    /** Removes the cancelled rows that were replaced by a later booking with the same id. */
    List<Line> withoutReplaced(List<Line> lines) {
        Line latest = latest(lines);
        List<Line> kept = new ArrayList<>();
        for (Line line : lines) {
            if (line.status() == Status.CANCELLED
                    && line.index() != latest.index()
                    && (line.bookedAt() < latest.bookedAt() || line.cancelledAt() <= latest.bookedAt())) {
                versions.add(line.row());
            } else {
                kept.add(line);
            }
        }
        return kept;
    }

    /** Picks the one row that counts: the latest of several versions, or the first of several retries. */
    public Line only(List<Line> lines, RowRules.RepeatedIds meaning) {
        Line kept = meaning == RowRules.RepeatedIds.VERSIONS ? latest(lines) : lines.get(0);
        lines.stream().filter(line -> line.index() != kept.index()).forEach(line -> versions.add(line.row()));
        return kept;
    }

    /** By the time of booking, then by place in the file. */
    private static Line latest(List<Line> lines) {
        return Collections.max(lines, Comparator.comparingDouble(Line::bookedAt).thenComparingInt(Line::row));
    }

    public void note(List<String> notes) {
        pages.note(notes, "Left out, since an earlier page has the same row");
        instalments.note(
                notes, "Added to an earlier row with the same id, as a further payment (--repeated-ids changes that)");
        netted.note(
                notes,
                "Reversals, netted against the sale with the same id (a whole one cancels it, at the network's refund)");
        orphans.note(notes, "Left out, being negative with no sale of the same id to reverse");
        versions.note(notes, "Left out, since another version of the same id counts");
    }
}
