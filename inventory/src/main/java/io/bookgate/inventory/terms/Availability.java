package io.bookgate.inventory.terms;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How much of each class would be accepted in one period at one moment, at the class's own fare and size. */
public final class Availability {
    private final Terms terms;
    private final Books books;
    private final IntFunction<@Nullable Reason> closed;
    private final double daysBefore;
    private final Claim claim = new Claim();

    /** Availability at the time that the stamp gives, or else at {@code now}. */
    public static Availability of(Rulebook rules, Ledger ledger, String period, Stamp stamp, Instant now) {
        double daysBefore = rules.daysBefore(period, period, stamp, now);
        Timetable timetable = rules.model().timetable();
        boolean falseDate = timetable.of(period).falseDate();
        IntFunction<@Nullable Reason> offSale = c -> falseDate ? Reason.INVALID : timetable.refusal(period, c, now);
        return new Availability(rules, ledger, period, daysBefore, offSale);
    }

    /** Availability at a time left, whatever the timetable says. */
    public Availability(Rulebook rules, Ledger ledger, String period, double daysBefore) {
        this(rules, ledger, period, daysBefore, c -> null);
    }

    private Availability(
            Rulebook rules, Ledger ledger, String period, double daysBefore, IntFunction<@Nullable Reason> offSale) {
        terms = rules.termsFor(period);
        this.daysBefore = daysBefore;
        closed = ledger.status(period).closed() ? c -> Reason.PERIOD_CLOSED : offSale;
        books = new Remembered(new LedgerBooks(rules, ledger, period), terms.model());
    }

    /** The largest quantity that would be accepted. Bid prices rise with load, so every smaller one would be too. */
    public int of(int c) {
        if (refusal(c, 1) != null) {
            return 0;
        }
        int accepted = 1;
        int refused = 2;
        while (refused <= Bounds.QUANTITY && accepts(c, refused)) {
            accepted = refused;
            refused = Math.min(2 * refused, Bounds.QUANTITY + 1);
        }
        while (refused - accepted > 1) {
            int middle = (accepted + refused) >>> 1;
            if (accepts(c, middle)) {
                accepted = middle;
            } else {
                refused = middle;
            }
        }
        return accepted;
    }

    /** The class that a party is offered of a ladder, or -1 if none is open. */
    public int cheapestOpen(int ladder, int quantity) {
        return closed.apply(terms.model().ladders().classes(ladder)[0]) != null
                ? -1
                : terms.cheapestOpen(books, ladder, quantity, Double.POSITIVE_INFINITY, daysBefore, claim);
    }

    /** Why a party would be refused; null if it would not. */
    public @Nullable Reason refusal(int c, int quantity) {
        Reason offSale = closed.apply(c);
        return offSale != null ? offSale : judge(c, quantity);
    }

    /** The least fare that one unit must pay, if it has room: 0 without bid prices, and infinite past a virtual capacity. */
    public double bidPrice(int c) {
        return judge(c, 1) == Reason.CEILING ? Double.POSITIVE_INFINITY : claim.price;
    }

    /** The part of a class's bid price that is the cost of buy-down, and not the price of space. */
    public double modifier(int c) {
        return terms.modifier(c, daysBefore);
    }

    /** The limit in force now, or infinity if there is none. For a ladder it depends on which neighbours are gone. */
    public double limit(int c) {
        return terms.limit(books, c, pressure(c));
    }

    /** The demand for a class as a multiple of its usual demand, given which of its {@link Neighbours} are gone. */
    public double pressure(int c) {
        int ladder = terms.model().ladders().of(c);
        return ladder < 0 ? 1 : books.pressure(ladder);
    }

    /** How much more of a row may be sold at any price, with upgrades. */
    public double room(int row) {
        return Math.max(0, terms.room(books, row));
    }

    public boolean accepts(int c, int quantity) {
        return judge(c, quantity) == null;
    }

    private @Nullable Reason judge(int c, int quantity) {
        NetworkModel model = terms.model();

        claim.set(model, c, quantity, model.fare(c), model.size(c, 0), model.size(c, 1), daysBefore);
        return terms.judge(books, claim);
    }

    /** Caches each row's load, and the sales of the class that was last asked about. */
    private static final class Remembered implements Books {
        private final Books source;
        private final double[] loads;
        private final double[] pressures;
        private int lastClass = -1;
        private double lastSold;

        Remembered(Books source, NetworkModel model) {
            this.source = source;
            loads = new double[model.rows()];
            Arrays.fill(loads, Double.NaN);
            pressures = new double[model.ladders().count()];
        }

        @Override
        public double pressure(int ladder) {
            if (pressures[ladder] == 0) {
                pressures[ladder] = source.pressure(ladder);
            }
            return pressures[ladder];
        }

        @Override
        public double sold(int c) {
            if (c != lastClass) {
                lastClass = c;
                lastSold = source.sold(c);
            }
            return lastSold;
        }

        @Override
        public double load(int row) {
            if (Double.isNaN(loads[row])) {
                loads[row] = source.load(row);
            }
            return loads[row];
        }
    }
}
