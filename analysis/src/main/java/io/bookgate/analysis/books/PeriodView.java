package io.bookgate.analysis.books;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Word;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One period's status and counters, as committed. It is a {@link Ledger} for {@code Availability} and
 * {@code Aggregates} to read. It holds no bookings, and reports every period but itself and its neighbours as unopened.
 *
 * @param tallies by class; a class with no counters yet is absent. It is the same object until the period changes
 * @param loads by resource, on the same terms as {@code tallies}
 * @param others the counters of products and of shadow mode. Do not write to them
 * @param neighbours by the ids that the rulebook gives them
 */
public record PeriodView(
        String period,
        PeriodStatus status,
        Map<String, Tally> tallies,
        Map<String, Load> loads,
        KeyedValues others,
        Map<String, PeriodView> neighbours,
        Source source)
        implements Ledger {

    /** Where the counters came from. */
    public enum Source implements Word {
        GATE,
        EXPORT,
        /** An export that lacks some of the period's sales. */
        PARTIAL_EXPORT
    }

    /** Makes a view of counters that the gate kept itself. */
    public PeriodView(
            String period,
            PeriodStatus status,
            Map<String, Tally> tallies,
            Map<String, Load> loads,
            KeyedValues others,
            Map<String, PeriodView> neighbours) {
        this(period, status, tallies, loads, others, neighbours, Source.GATE);
    }

    private static final PeriodView UNOPENED =
            new PeriodView("", PeriodStatus.UNOPENED, Map.of(), Map.of(), new KeyedValues(), Map.of());

    /** This many spells and arrivals take as much memory as one counter. */
    private static final int LOGGED_PER_COUNTER = 16;

    /**
     * Copies the counters of the network's classes and resources. Later changes to the ledger do not affect the copy.
     */
    public static PeriodView copy(Ledger ledger, NetworkModel model, String period) {
        Map<String, Tally> tallies = new HashMap<>();
        Map<String, Load> loads = new HashMap<>();
        KeyedValues others = new KeyedValues();
        for (BookingClass sold : model.network().classes()) {
            tallies.put(sold.id(), ledger.tally(period, sold.id()));
            copy(new Key.Advised<>(new Key.Sales(period, sold.id())), ledger, others);
            copy(new Key.Disputed(period, sold.id()), ledger, others);
        }
        model.network().resources().forEach(held -> loads.put(held.id(), ledger.load(period, held.id())));
        model.products().ids().forEach(id -> copy(new Key.Demand(period, id), ledger, others));
        return new PeriodView(period, ledger.status(period), tallies, loads, others, Map.of());
    }

    private static <V> void copy(Key<V> key, Ledger from, KeyedValues to) {
        V value = from.get(key);
        if (value != null) {
            to.put(key, value);
        }
    }

    /** Whether it is known who was denied. An export's revenue is reported as it was, with no penalty deducted. */
    public boolean knowsDenials() {
        return source == Source.GATE && status.knowsShowUps(tallies.values());
    }

    /** What is on the books or on hold, for each row of a model. */
    public IntToDoubleFunction booked(NetworkModel model) {
        return row -> load(period, model.resourceId(row / model.dimensions())).in(model.dimension(row));
    }

    /** By class, the counters of shadow mode's second ledger. */
    public Map<String, Tally> advisedTallies() {
        Map<String, Tally> advised = new HashMap<>(tallies);
        for (Key<?> key : others.keys()) {
            if (key instanceof Key.Advised<?> second && second.key() instanceof Key.Sales sales) {
                advised.put(sales.classId(), requireNonNull(others.get(new Key.Advised<>(sales))));
            }
        }
        return advised;
    }

    /** Shadow mode's disagreements with the old system, for each class that had any. */
    public Map<String, Disagreements> disagreements() {
        Map<String, Disagreements> byClass = new TreeMap<>();
        for (Key<?> key : others.keys()) {
            if (key instanceof Key.Disputed disputed) {
                byClass.put(disputed.classId(), requireNonNull(others.get(disputed)));
            }
        }
        return byClass;
    }

    /** The memory that this view takes, measured in plain counters. */
    public int size() {
        return tallies.values().stream().mapToInt(PeriodView::weight).sum()
                + loads.size()
                + others.keys().size();
    }

    /** The memory that one tally takes with its log of offers, measured in counters. */
    public static int weight(Tally tally) {
        return 1 + (tally.offered().spells().size() + tally.offered().arrivals().size()) / LOGGED_PER_COUNTER;
    }

    private PeriodView of(String id) {
        return id.equals(period) ? this : neighbours.getOrDefault(id, UNOPENED);
    }

    @Override
    public PeriodStatus status(String id) {
        return of(id).status;
    }

    @Override
    public @Nullable String spelling(String id, ZoneId zone) {
        return null;
    }

    @Override
    @SuppressWarnings("unchecked") // Each kind of key fixes the type of its value.
    public <V> @Nullable V get(Key<V> key) {
        PeriodView view = of(key.period());
        if (key instanceof Key.Sales sales) {
            return (V) view.tallies.get(sales.classId());
        }
        return key instanceof Key.Cell cell ? (V) view.loads.get(cell.resource()) : view.others.get(key);
    }

    @Override
    public int openPeriods() {
        return status == PeriodStatus.OPEN ? 1 : 0;
    }
}
