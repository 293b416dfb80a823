package io.bookgate.audit;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongLongHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The books of one period, as added up from its decisions. */
final class PeriodBooks {
    static final int UNOPENED = Integer.MAX_VALUE;

    /** Distinguishes these books from the others of the network. */
    final int number;

    /** The spelling that opened it. */
    String id;

    /** Its place in the order in which the network's periods opened. */
    int openedAs = UNOPENED;

    boolean sold;

    /** The live bookings whose requests named this period, wherever their parts lie, by the fingerprint of their id. */
    final LongObjectHashMap<Booking> live = new LongObjectHashMap<>();

    /** The fingerprints of the holds that were confirmed. */
    final LongHashSet confirmed = new LongHashSet();

    boolean closed;

    /** Whether no decision was missing when it closed, so that its aggregate must equal these books. */
    boolean closedWhole;

    /** Whether every holding's size is known, so that the loads below are complete. */
    boolean measured = true;

    /** Reports after the close, each of which may send the aggregate again. */
    int corrections;

    /**
     * Whether it had requests while its hotel's books were kept by the week, when arrivals were counted differently.
     */
    boolean askedByWeek;

    private @Nullable PeriodBooks arrivals;
    private final LongLongHashMap firstAnswers = new LongLongHashMap();
    private final Map<String, Tally> classes = new HashMap<>();
    private final Map<String, double[]> loads = new HashMap<>();

    /**
     * One accepted part. {@code take} is null, and {@code route} empty, if the network of the time is unknown.
     *
     * @param rate the rate, if the part is a night of a stay; otherwise null
     */
    record Holding(
            PeriodBooks books,
            String classId,
            int quantity,
            @Nullable Double rate,
            List<String> route,
            @Nullable SpaceTaken take) {

        Part part() {
            return Part.of(books.id, classId, quantity).at(rate);
        }

        /** Whether another has its period, class, quantity and rate. */
        boolean isSameAs(Holding other) {
            return books.equals(other.books)
                    && classId.equals(other.classId)
                    && quantity == other.quantity
                    && (rate == null || other.rate == null || StayCheck.isNear(rate, other.rate));
        }
        /** Puts it on the books, or with a sign of -1 takes it off. A hold takes space, but is no sale. */
        void enter(int sign, boolean onHold) {
            books.enter(this, sign, onHold);
        }
    }

    /**
     * An accepted booking in its current state, with the fingerprint of its parts and, while it is a hold, its expiry.
     *
     * @param product how a stay counts among the arrivals of its first night; null for any other booking
     * @param noShow whether it is a stay whose guest has not come
     */
    record Booking(
            long parts,
            List<Holding> holdings,
            long heldUntil,
            @Nullable Holding product,
            boolean noShow) {

        boolean isHeld() {
            return heldUntil != 0;
        }

        Booking confirmed() {
            return new Booking(parts, holdings, 0, product, noShow);
        }

        /** Its parts, and its product. */
        List<Holding> counted() {
            return product == null
                    ? holdings
                    : Stream.concat(holdings.stream(), Stream.of(product)).toList();
        }

        void enter(int sign) {
            counted().forEach(holding -> holding.enter(sign, isHeld()));
        }
    }

    private static final class Tally {
        long asked;
        long askedAndGot;

        /** Units that the gate may count as demand or not: those moved here from another period, and refused holds. */
        long perhapsAsked;

        long held;
        double units;
    }

    PeriodBooks(int number, String id) {
        this.number = number;
        this.id = id;
    }

    /** The books of the stays that begin with this night, whose classes are {@linkplain StayProducts products}. */
    PeriodBooks arrivals() {
        if (arrivals == null) {
            arrivals = new PeriodBooks(number, id);
            arrivals.closed = closed;
            arrivals.closedWhole = closedWhole;
        }
        return arrivals;
    }

    /** Notes a no-show, or the reinstatement of one. */
    void correct() {
        corrections += closed ? 1 : 0;
    }

    void close(boolean whole) {
        closed = true;
        closedWhole |= whole;
        if (arrivals != null) {
            arrivals.close(whole);
        }
    }

    /** The first answer of a type to a decision's id and change id. */
    @Nullable
    FirstAnswer firstAnswer(String type, Decision decision) {
        int index = firstAnswers.indexOf(key(type, decision));
        return firstAnswers.indexExists(index) ? FirstAnswer.unpack(firstAnswers.indexGet(index)) : null;
    }

    void file(String type, Decision decision, FirstAnswer answer) {
        firstAnswers.put(key(type, decision), answer.pack());
    }

    private static long key(String type, Decision decision) {
        return new Fingerprint()
                .add(HoldCheck.family(type))
                .add(decision.id())
                .add(decision.changeId())
                .value();
    }

    private Tally tally(String classId) {
        return classes.computeIfAbsent(classId, id -> new Tally());
    }

    void countDemand(String classId, int quantity, boolean accepted) {
        tally(classId).asked += quantity;
        tally(classId).askedAndGot += accepted ? quantity : 0;
    }

    void countPerhaps(String classId, int quantity) {
        tally(classId).perhapsAsked += quantity;
    }

    private void enter(Holding holding, int sign, boolean onHold) {
        Tally tally = tally(holding.classId());
        tally.held += onHold ? 0 : (long) sign * holding.quantity();
        SpaceTaken take = holding.take();
        if (take == null) {
            measured = false;
            return;
        }
        tally.units += sign * take.units();
        for (String resource : holding.route()) {
            double[] load = loads.computeIfAbsent(resource, id -> new double[SpaceTaken.DIMENSIONS]);
            load[0] += sign * take.weight();
            load[1] += sign * take.volume();
        }
    }

    double units(String classId) {
        return tally(classId).units;
    }

    double load(String resource, int dimension) {
        double[] load = loads.get(resource);
        return load == null ? 0 : load[dimension];
    }

    /**
     * How an aggregate differs from these books. If decisions are missing, the aggregate may have higher figures.
     *
     * @param soldAs gives the network's class for an id of these books
     */
    List<String> differences(Aggregate aggregate, Published published, UnaryOperator<String> soldAs) {
        List<String> differences = new ArrayList<>();
        TreeSet<String> ids = new TreeSet<>(aggregate.demand().keySet());
        classes.keySet().stream()
                .filter(id -> published.alwaysSells(soldAs.apply(id)))
                .forEach(ids::add);
        for (String classId : ids) {
            Tally tally = tally(classId);
            long least = published.alwaysObserves(classId, Network.DemandObserved.REQUESTS)
                    ? tally.asked
                    : tally.askedAndGot;
            long most = tally.perhapsAsked
                    + (published.alwaysObserves(classId, Network.DemandObserved.SALES)
                            ? tally.askedAndGot
                            : tally.asked);
            long demand = aggregate.demand().getOrDefault(classId, 0L);
            if (demand < least || (closedWhole && demand > most)) {
                differences.add("demand for " + Names.quote(classId) + " is " + demand
                        + ", and the decisions add up to " + (demand < least ? least : most));
            }
            differenceInHeld(
                            classId,
                            aggregate.booked().getOrDefault(classId, 0L)
                                    - aggregate.cancelled().getOrDefault(classId, 0L))
                    .ifPresent(differences::add);
        }
        return differences;
    }

    /** How some figures of what was booked and not cancelled differ from these books. */
    List<String> differences(Map<String, Long> held, Published published) {
        TreeSet<String> ids = new TreeSet<>(held.keySet());
        classes.keySet().stream().filter(published::alwaysSells).forEach(ids::add);
        return ids.stream()
                .flatMap(id -> differenceInHeld(id, held.getOrDefault(id, 0L)).stream())
                .toList();
    }

    private Optional<String> differenceInHeld(String classId, long held) {
        long own = tally(classId).held;
        return closedWhole && held != own
                ? Optional.of("booked less cancelled for " + Names.quote(classId) + " is " + held
                        + ", and the decisions add up to " + own)
                : Optional.empty();
    }

    /** What the decision's id has on the books now. */
    @Nullable
    Booking booking(Decision decision) {
        return live.get(Fingerprint.of(decision.id()));
    }
}
