package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sells a scenario in time order under fractional limits, and differentiates the result.
 *
 * <p>A request is accepted as far as its limit and the ceilings allow, spilling from one route to the next and up a
 * ladder from one fare to the next, so revenue is piecewise linear in the limits, and for single passengers and whole
 * limits it is what the gate would earn. The forward pass notes what cut each acceptance short. The backward pass
 * carries the value of room under each limit and ceiling from the end of the period to its start, as van Ryzin and
 * Vulcano (2008) do for protection levels. With no cancellations and no ceiling that binds, this gives exactly the
 * paper's gradient.
 */
final class FractionalLimitSale {
    private static final int CUT_BY_NOTHING = -1;
    private static final int CUT_BY_LIMIT = -2;
    private static final double ZERO = 1e-9;
    /** Taken off each ceiling, so that one which is reached exactly counts as binding. */
    private static final double SHAVE = 1e-3;

    /** By class, the units that turn up. */
    final double[] shown;
    /** Where requests state their sizes: what those units take, at {@code class × 2 + dimension}. */
    final double[] shownSizes;
    /** After {@link #differentiate}: by class, what one more unit of limit would earn. */
    final double[] limitValues;
    /** After {@link #differentiate}: by row, what one more unit of ceiling would earn. */
    final double[] ceilingValues;

    private final NetworkModel model;
    private final int dimensions;
    private final double[] ceilings;
    private final double[] limitRoom;
    private final double[] ceilingRoom;
    private final double[] use;

    /**
     * A piece is the part of a request that is tried in one class on one route. A request's pieces lie side by side.
     */
    private int[] firstPiece = new int[1];

    private int[] pieceClass = new int[0];
    private int[] pieceRoute = new int[0];
    private int[] pieceCut = new int[0];
    private double[] pieceUnits = new double[0];
    private double[] pieceRelief = new double[0];
    private int pieces;

    FractionalLimitSale(NetworkModel model) {
        this.model = model;
        dimensions = model.dimensions();
        ceilings = IntStream.range(0, model.rows())
                .mapToDouble(model::ceiling)
                .map(most -> dimensions == 1 ? Math.max(0, Math.floor(most) - SHAVE) : most * (1 - SHAVE))
                .toArray();
        shown = new double[model.classes()];
        shownSizes = new double[2 * model.classes()];
        limitValues = new double[model.classes()];
        limitRoom = new double[model.classes()];
        ceilingValues = new double[model.rows()];
        ceilingRoom = new double[model.rows()];
        use = new double[2];
    }

    void sell(Scenario scenario, double[] limits) {
        if (firstPiece.length <= scenario.classes.length) {
            firstPiece = new int[2 * scenario.classes.length];
        }
        System.arraycopy(limits, 0, limitRoom, 0, limitRoom.length);
        System.arraycopy(ceilings, 0, ceilingRoom, 0, ceilingRoom.length);
        Arrays.fill(shown, 0);
        Arrays.fill(shownSizes, 0);
        pieces = 0;
        for (int event : scenario.events) {
            if (event >= 0) {
                book(scenario, event);
                firstPiece[event + 1] = pieces;
            } else {
                cancel(scenario, ~event);
            }
        }
    }

    private void book(Scenario scenario, int request) {
        int highest = scenario.classes[request];
        double left = scenario.units[request];
        for (int rank = 0; rank <= model.ladders().rank(highest) && (rank == 0 || left > ZERO); rank++) {
            left = bookIn(model.ladders().atRank(highest, rank), left, scenario, request);
        }
    }

    /** Books as much of a request as fits in one class, and returns the units that are left. */
    private double bookIn(int c, double asked, Scenario scenario, int request) {
        double left = asked;
        if (scenario.crowded) {
            measure(scenario, request);
            for (int route = 0; route < model.routes(c).length; route++) {
                left -= bookOn(c, route, left);
                if (left <= ZERO || (limitRoom[c] <= ZERO && left < asked)) {
                    break;
                }
            }
        } else {
            boolean cut = limitRoom[c] < asked;
            left -= addPiece(c, 0, cut ? limitRoom[c] : asked, cut ? CUT_BY_LIMIT : CUT_BY_NOTHING);
        }
        double arriving = scenario.shown[request] > 0 ? (asked - left) * scenario.shown[request] : 0;
        shown[c] += arriving;
        if (scenario.sizes.length > 0) {
            shownSizes[2 * c] += arriving * scenario.sizes[2 * request];
            shownSizes[2 * c + 1] += arriving * scenario.sizes[2 * request + 1];
        }
        return left;
    }

    private double bookOn(int c, int route, double asked) {
        double taken = limitRoom[c] < asked ? limitRoom[c] : asked;
        int cut = limitRoom[c] < asked ? CUT_BY_LIMIT : CUT_BY_NOTHING;
        for (int row : model.routes(c)[route].rows()) {
            int d = model.dimension(row);
            if (taken <= ZERO && use[d] > 0 && ceilingRoom[row] <= ZERO * use[d]) {
                // Two constraints block this route, so more room under either one alone would change nothing.
                return 0;
            }
            if (use[d] > 0 && ceilingRoom[row] < taken * use[d]) {
                taken = ceilingRoom[row] / use[d];
                cut = row;
            }
        }
        occupy(c, route, taken);
        return addPiece(c, route, taken, cut);
    }

    private double addPiece(int c, int route, double units, int cut) {
        if (pieces == pieceCut.length) {
            int room = 2 * pieces + 256;
            pieceClass = Arrays.copyOf(pieceClass, room);
            pieceRoute = Arrays.copyOf(pieceRoute, room);
            pieceCut = Arrays.copyOf(pieceCut, room);
            pieceUnits = Arrays.copyOf(pieceUnits, room);
            pieceRelief = new double[room];
        }
        pieceClass[pieces] = c;
        pieceRoute[pieces] = route;
        pieceCut[pieces] = cut;
        pieceUnits[pieces++] = units;
        limitRoom[c] -= units;
        return units;
    }

    private void cancel(Scenario scenario, int request) {
        for (int piece = firstPiece[request]; piece < firstPiece[request + 1]; piece++) {
            int c = pieceClass[piece];
            limitRoom[c] += pieceUnits[piece];
            if (scenario.crowded) {
                measure(scenario, request);
                occupy(c, pieceRoute[piece], -pieceUnits[piece]);
            }
        }
    }

    private void occupy(int c, int route, double units) {
        model.routes(c)[route].add(ceilingRoom, -units * use[0], -units * use[1]);
    }

    private void measure(Scenario scenario, int request) {
        for (int d = 0; d < dimensions; d++) {
            use[d] = scenario.sizes.length > 0
                    ? scenario.sizes[2 * request + d]
                    : model.size(scenario.classes[request], d);
        }
    }

    /**
     * Works back through the last sale. By class, {@code ifKept} is what a unit earns that is on the books at close,
     * after the cost of serving it, and {@code ifCancelled} what one earns that is not.
     */
    void differentiate(Scenario scenario, double[] ifKept, double[] ifCancelled) {
        Arrays.fill(limitValues, 0);
        Arrays.fill(ceilingValues, 0);
        for (int event = scenario.events.length - 1; event >= 0; event--) {
            int request = scenario.events[event];
            if (request < 0) {
                for (int piece = firstPiece[~request]; piece < firstPiece[~request + 1]; piece++) {
                    pieceRelief[piece] = valueOfRoom(scenario, ~request, piece);
                }
            } else {
                unbook(scenario, request, scenario.shown[request] < 0 ? ifCancelled : ifKept);
            }
        }
    }

    /** Credits whatever cut a piece short with the gain from accepting one more unit of it. */
    private void unbook(Scenario scenario, int request, double[] earned) {
        int first = firstPiece[request];
        int last = firstPiece[request + 1] - 1;
        if (first == last && pieceCut[first] == CUT_BY_NOTHING) {
            return;
        }
        // What no piece takes goes to the neighbours.
        double gainOnLaterPiece = scenario.diverted[request];
        for (int piece = last; piece >= first; piece--) {
            double relief = scenario.shown[request] < 0 ? pieceRelief[piece] : 0;
            double gain = earned[pieceClass[piece]] - valueOfRoom(scenario, request, piece) + relief - gainOnLaterPiece;
            int cut = pieceCut[piece];
            if (cut == CUT_BY_NOTHING) {
                gainOnLaterPiece += gain;
            } else if (cut == CUT_BY_LIMIT) {
                limitValues[pieceClass[piece]] += gain;
            } else {
                ceilingValues[cut] += gain / use[cut % dimensions];
            }
        }
    }

    /** What the room that one unit of a piece takes would earn from here to the end. */
    private double valueOfRoom(Scenario scenario, int request, int piece) {
        int c = pieceClass[piece];
        double value = limitValues[c];
        if (scenario.crowded) {
            measure(scenario, request);
            value += model.routes(c)[pieceRoute[piece]].cost(ceilingValues, use[0], use[1]);
        }
        return value;
    }
}
