package io.bookgate.inventory.terms;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.inventory.network.Upgrades;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The limits, ceilings and bid prices on which one period is sold, and the test of a claim against them. */
public final class Terms {
    /** Sums of cargo sizes and of prices carry rounding errors, which must not turn a tie into a rejection. */
    private static final double TIE = 1 + 1e-12;

    private final NetworkModel model;
    private final long version;
    private final Upgrades upgrades;

    /** By class. */
    private final boolean[] stopped;

    private final boolean[] opened;

    private final double[] productLimit;
    private final double[] limit;
    private final boolean[] manual;
    private final double[] ceiling;
    /**
     * The virtual capacity, and the capacity lost since the controls were solved. Both are by row or, where resources
     * are pooled, by pool.
     */
    private final double[] virtual;

    private final double[] shift;
    private final @Nullable PriceSchedule prices;

    /** The terms of a policy's restrictions, with no overrides. */
    public Terms(NetworkModel model, Restrictions restrictions) {
        this(model, model, restrictions, 0, Map.of(), Set.of(), Set.of());
    }

    /**
     * Terms for a period whose capacities may differ from those that the restrictions were solved for. Until they are
     * solved again, bid prices and virtual capacities follow the room that is left.
     *
     * @param stoppedIds the classes whose sales are stopped
     * @param openedIds the classes that are opened by hand, and pay no bid price. {@code byHand} already lifts their
     *     limits
     */
    Terms(
            NetworkModel model,
            NetworkModel solvedFor,
            Restrictions restrictions,
            long version,
            Map<String, @Nullable Integer> byHand,
            Set<String> stoppedIds,
            Set<String> openedIds) {
        this.model = model;
        this.version = version;
        upgrades = model.upgrades();
        stopped = new boolean[model.classes()];
        stoppedIds.forEach(id -> stopped[model.classNumber(id)] = true);
        opened = new boolean[model.classes()];
        openedIds.stream().mapToInt(model::classNumber).filter(c -> c >= 0).forEach(c -> opened[c] = true);
        limit = new double[model.classes()];
        manual = new boolean[model.classes()];
        Arrays.fill(limit, Double.POSITIVE_INFINITY);
        setLimits(restrictions.limits(), false);
        setLimits(byHand, true);
        productLimit = model.products().ids().stream()
                .map(restrictions.limits()::get)
                .mapToDouble(most -> most == null ? Double.POSITIVE_INFINITY : most)
                .toArray();
        ceiling = new double[model.rows()];
        Arrays.setAll(
                ceiling,
                row -> restrictions.overbooking()
                        ? model.ceiling(row)
                        : Math.min(model.ceiling(row), model.capacity(row)));
        if (upgrades.apply()) {
            // A ceiling that has moved in proportion may end in a fraction, and fractions must not add up to a unit.
            Arrays.setAll(ceiling, row -> Math.floor(ceiling[row] * TIE));
        }
        IntToDoubleFunction lost = row -> solvedFor.capacity(row) - model.capacity(row);
        shift = new double[upgrades.apply() ? upgrades.poolIds().size() : model.rows()];
        virtual = new double[shift.length];
        for (int row = 0; row < shift.length; row++) {
            shift[row] = upgrades.apply() ? upgrades.sum(row, lost) : lost.applyAsDouble(row);
            Space wanted = restrictions
                    .virtualCapacities()
                    .get(upgrades.apply() ? upgrades.poolIds().get(row) : model.resourceId(row / model.dimensions()));
            virtual[row] = wanted == null ? Double.POSITIVE_INFINITY : wanted.in(row % model.dimensions()) - shift[row];
        }
        BidPrices bidPrices = restrictions.bidPrices();
        prices = bidPrices == null ? null : new PriceSchedule(model, bidPrices);
    }

    private void setLimits(Map<String, @Nullable Integer> limits, boolean byHand) {
        limits.forEach((id, most) -> {
            int c = model.classNumber(id);
            if (c >= 0) {
                limit[c] = most == null ? Double.POSITIVE_INFINITY : most;
                manual[c] = byHand;
            }
        });
    }

    /** Why the claim is refused, or null if it is accepted on {@link Claim#route()}. */
    public @Nullable Reason judge(Books books, Claim claim) {
        Reason refusal = place(books, claim);
        return refusal != null || covers(claim.value, claim.price) ? refusal : Reason.BID_PRICE;
    }

    /**
     * The cheapest class of a ladder that would sell {@code quantity} units at a fare of at most {@code maxFare}, or
     * -1. It leaves the claim filled in for that class.
     */
    public int cheapestOpen(Books books, int ladder, int quantity, double maxFare, double daysBefore, Claim claim) {
        return cheapestOpen(books, ladder, quantity, maxFare, daysBefore, claim, books.pressure(ladder));
    }

    private int cheapestOpen(
            Books books, int ladder, int quantity, double maxFare, double daysBefore, Claim claim, double pressure) {
        for (int c : model.ladders().classes(ladder)) {
            if (model.fare(c) > maxFare) {
                break;
            }
            claim.set(model, c, quantity, model.fare(c), 1, 0, daysBefore);
            if (placeAlone(books, claim, pressure) == null && covers(claim.value, claim.price)) {
                return c;
            }
        }
        return -1;
    }

    /** Whether overrides stop the period, or give each of a ladder's fares a limit of 0. */
    public boolean isStopped(int ladder) {
        boolean shut = true;
        for (int c : model.ladders().classes(ladder)) {
            shut &= stopped[c] || (manual[c] && limit[c] == 0);
        }
        return shut;
    }

    /** Whether an override stops the sales of a class. */
    public boolean stops(int c) {
        return stopped[c];
    }

    /** Whether an override sells a class whatever its limit and bid price. A stop on sales still takes precedence. */
    public boolean isOpened(int c) {
        return opened[c];
    }

    /**
     * Whether a ladder has no room, and would overbook no further even at the close. Testing at the close keeps the
     * answer from changing with time alone.
     */
    public boolean isSoldOut(Books books, int ladder) {
        return !hasRoom(books, ladder, 1)
                && cheapestOpen(books, ladder, 1, Double.POSITIVE_INFINITY, 0, new Claim(), 1) < 0;
    }

    /** Whether so many units of a ladder fit without overbooking. */
    public boolean hasRoom(Books books, int ladder, double units) {
        for (Route route : model.routes(model.ladders().classes(ladder)[0])) {
            boolean fits = true;
            for (int row : route.rows()) {
                fits &= books.load(row) + units <= Math.min(model.capacity(row), ceiling[row]) * TIE;
            }
            if (fits) {
                return true;
            }
        }
        return false;
    }

    /**
     * Finds a route and a bid price for the claim, or says why there is no room at any price. While a fare of a ladder
     * is open, the controls never close a higher one.
     */
    public @Nullable Reason place(Books books, Claim claim) {
        int c = claim.classNumber;
        int ladder = model.ladders().of(c);
        Reason refusal = placeAlone(books, claim, ladder < 0 ? 1 : books.pressure(ladder));
        int rank = model.ladders().rank(c);
        if (rank == 0 || (refusal == null ? covers(claim.value, claim.price) : refusal != Reason.LIMIT)) {
            return refusal;
        }
        Claim cheaper = new Claim();
        double nextFare = model.fare(model.ladders().atRank(c, rank - 1));
        if (cheapestOpen(books, ladder, (int) claim.units, nextFare, claim.daysBefore, cheaper) < 0) {
            return refusal;
        }
        claim.price = Math.min(claim.price, cheaper.value);
        return null;
    }

    /**
     * Places a claim without regard to its ladder's cheaper fares. Under a pressure of p times the usual demand, seats
     * are priced as they usually are when p times fewer are left.
     */
    private @Nullable Reason placeAlone(Books books, Claim claim, double pressure) {
        int c = claim.classNumber;
        double most = limit(books, c, pressure);
        boolean overLimit = most < Double.POSITIVE_INFINITY && books.sold(c) + claim.units > most * TIE;
        boolean fits = chooseRoute(books, claim, pressure);
        if (opened[c]) {
            claim.price = 0;
        }
        if (stopped[c] || (overLimit && manual[c])) {
            return Reason.OVERRIDE;
        }
        if (!fits) {
            return Reason.CEILING;
        }
        return overLimit ? Reason.LIMIT : null;
    }

    /**
     * Under pressure, a ladder's learned limits shrink, and its highest fare gets the seats that the others give up.
     */
    double limit(Books books, int c, double pressure) {
        if (pressure <= 1 || manual[c] || limit[c] == Double.POSITIVE_INFINITY) {
            return limit[c];
        }
        if (model.ladders().undercuts(c)) {
            return Math.floor(limit[c] / pressure * TIE);
        }
        double most = limit[c];
        for (int rank = 0; rank < model.ladders().rank(c); rank++) {
            int cheaper = model.ladders().atRank(c, rank);
            if (limit[cheaper] < Double.POSITIVE_INFINITY) {
                most += Math.max(0, limit[cheaper] - Math.max(books.sold(cheaper), limit(books, cheaper, pressure)));
            }
        }
        return most;
    }

    /** Whether a fare pays a bid price. A tie accepts. */
    public static boolean covers(double value, double price) {
        return value * TIE >= price;
    }

    /** Takes the route that fits at the lowest bid price, ties in file order; the first if none fits. */
    private boolean chooseRoute(Books books, Claim claim, double pressure) {
        Route[] routes = model.routes(claim.classNumber);
        boolean found = false;
        claim.route = 0;
        for (int r = 0; r < routes.length; r++) {
            double price = upgrades.apply()
                    ? pooledPrice(books, claim, routes[r].resources()[0])
                    : price(books, claim, routes[r], pressure);
            if (!Double.isNaN(price) && (!found || price < claim.price)) {
                found = true;
                claim.route = r;
                claim.price = price;
            }
        }
        return found;
    }

    /** The bid price of a route: infinite past a virtual capacity, and NaN past a ceiling. */
    private double price(Books books, Claim claim, Route route, double pressure) {
        int step = prices == null ? 0 : prices.step(claim.daysBefore);
        double price = 0;
        boolean wanted = true;
        for (int row : route.rows()) {
            double load = books.load(row);
            double use = claim.use(model.dimension(row));
            if (use > 0 && load + use > ceiling[row] * TIE) {
                return Double.NaN;
            }
            wanted &= use == 0 || load + use <= virtual[row] * TIE;
            if (prices != null) {
                price += pressure > 1 && use >= 1
                        ? pressedPrice(prices, row, step, load, use, pressure)
                        : prices.price(row, step, load + shift[row], use);
            }
        }
        if (!wanted) {
            return Double.POSITIVE_INFINITY;
        }
        int c = claim.classNumber;
        return prices == null ? 0 : price * prices.factor(c, step) + claim.units * prices.modifier(c, step);
    }

    /**
     * The bid price of a pooled resource, including the cost of service. It is infinite past a virtual capacity, and
     * NaN if there is no room. It is in whole cents, so that a run costs exactly the sum of the floors that are
     * published for its periods.
     */
    private double pooledPrice(Books books, Claim claim, int resource) {
        if (claim.weight > room(books, resource) * TIE) {
            return Double.NaN;
        }
        int step = prices == null ? 0 : prices.step(claim.daysBefore);
        double price = 0;
        for (int pool : upgrades.poolsOf(resource)) {
            double load = upgrades.sum(pool, books::load);
            if (load + claim.weight > virtual[pool] * TIE) {
                return Double.POSITIVE_INFINITY;
            }
            if (prices != null) {
                price += prices.price(pool, step, load + shift[pool], claim.weight)
                        * prices.factor(claim.classNumber, step);
            }
        }
        return inCents(price + claim.units * model.unitCost());
    }

    /** Rounds a price up to whole cents. The tolerance for floating-point error is much smaller than that of a tie. */
    public static double inCents(double price) {
        return Math.ceil(100 * price * (1 - 1e-13)) / 100;
    }

    /** How much more of a row may be sold at any price, with upgrades; below 0 if too much has been. */
    public double room(Books books, int row) {
        return upgrades.apply()
                ? upgrades.spare(row, books::load, each -> ceiling[each])
                : ceiling[row] - books.load(row);
    }

    /**
     * The price of space under pressure, which treats the row as fuller than it is. A party pays the mean price between
     * the adjusted loads of its first seat and its last.
     */
    private double pressedPrice(PriceSchedule schedule, int row, int step, double load, double use, double pressure) {
        double room = model.capacity(row) - load;
        double first = load + Math.max(0, room - 1) * (1 - 1 / pressure);
        double width = use + (Math.max(0, room - use) - Math.max(0, room - 1)) * (1 - 1 / pressure);
        return schedule.price(row, step, first + shift[row], width) * use / width;
    }

    /**
     * What is added to the price of a unit of a class, for customers who would otherwise pay more or buy a neighbour.
     */
    double modifier(int c, double daysBefore) {
        return prices == null || opened[c] ? 0 : prices.modifier(c, prices.step(daysBefore));
    }

    /** The time left at which prices next change; -1 if they never do. */
    public double nextChange(double daysBefore) {
        return prices == null ? -1 : prices.nextStart(daysBefore);
    }

    /** The network with this period's capacities. */
    public NetworkModel model() {
        return model;
    }

    /** The version of the controls, or 0 before any arrived. */
    public long version() {
        return version;
    }

    /** The limit in force, manual or learned; infinite for none. */
    public double limit(int c) {
        return limit[c];
    }

    /** The learned limit of a product that begins with this period; infinite for none. */
    public double productLimit(int product) {
        return opened[model.products().classOf(product)] ? Double.POSITIVE_INFINITY : productLimit[product];
    }

    /** The most that is sold of a row: its ceiling, or its capacity while the controls do not overbook. */
    public double ceiling(int row) {
        return ceiling[row];
    }
}
