package io.bookgate.optimizer.learning;

import java.util.stream.IntStream;

/**
 * One ladder's sales in one period, as a list of cells. A cell is a fare in a span of time in which it was on offer,
 * and has the number {@code span × fares + rank}.
 */
final class LadderSales {
    final int[] cell;
    final double[] sold;
    final double[] days;

    private LadderSales(int[] cell, double[] sold, double[] days) {
        this.cell = cell;
        this.sold = sold;
        this.days = days;
    }

    /**
     * Takes arrays by rank and span. Whoever bought a fare that was not the cheapest open would have bought that one too,
     * and counts there. A sale below any fare on offer was not the gate's, and is left out.
     */
    static LadderSales of(double[][] sold, double[][] offered) {
        int fares = sold.length;
        int[] cells = IntStream.range(0, fares * sold[0].length)
                .filter(cell -> offered[cell % fares][cell / fares] > 0)
                .toArray();
        double[] units = new double[cells.length];
        double[] days = new double[cells.length];
        for (int i = 0; i < cells.length; i++) {
            int span = cells[i] / fares;
            int rank = cells[i] % fares;
            days[i] = offered[rank][span];
            do {
                units[i] += sold[rank++][span];
            } while (rank < fares && offered[rank][span] == 0);
        }
        return new LadderSales(cells, units, days);
    }

    int cells() {
        return cell.length;
    }

    double units() {
        return Sums.of(sold);
    }

    /** The sales to expect of these offers, given the units a day by cell. */
    double expected(double[] rates) {
        double expected = 0;
        for (int i = 0; i < cell.length; i++) {
            expected += days[i] * rates[cell[i]];
        }
        return expected;
    }
}
