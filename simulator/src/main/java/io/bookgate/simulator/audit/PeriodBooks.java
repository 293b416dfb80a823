package io.bookgate.simulator.audit;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One period, as its decisions add up. */
final class PeriodBooks {
    /** By type, id and change id. */
    final Map<String, Decision> firstAnswers = new HashMap<>();

    /** The bookings that are known by this period, wherever their parts lie. */
    final Map<String, List<Holding>> live = new HashMap<>();

    boolean closed;

    /** Whether every holding's size is known, so that the loads below are whole. */
    boolean measured = true;

    /** Reports after the close, each of which may send the aggregate again. */
    int corrections;

    private final Map<String, Tally> classes = new HashMap<>();
    private final Map<String, double[]> loads = new HashMap<>();

    /** One accepted part. {@code take} is null, and {@code route} empty, if the network of the time is unknown. */
    record Holding(Part part, List<String> route, @Nullable Take take) {}

    private static final class Tally {
        long asked;
        long askedAndGot;
        long held;
        double units;
    }

    private Tally tally(String classId) {
        return classes.computeIfAbsent(classId, id -> new Tally());
    }

    void countDemand(String classId, int quantity, boolean accepted) {
        tally(classId).asked += quantity;
        tally(classId).askedAndGot += accepted ? quantity : 0;
    }

    /** Puts a holding on the books, or with a sign of -1 takes it off. */
    void enter(Holding holding, int sign) {
        Tally tally = tally(holding.part().classId());
        tally.held += (long) sign * holding.part().quantity();
        Take take = holding.take();
        if (take == null) {
            measured = false;
            return;
        }
        tally.units += sign * take.units();
        for (String resource : holding.route()) {
            double[] load = loads.computeIfAbsent(resource, id -> new double[Take.DIMENSIONS]);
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

    /** How an aggregate differs from these books. If they are not {@code whole}, it may say more than they do. */
    List<String> differences(Aggregate aggregate, Published published, boolean whole) {
        List<String> differences = new ArrayList<>();
        TreeSet<String> ids = new TreeSet<>(aggregate.demand().keySet());
        classes.keySet().stream().filter(published::alwaysSells).forEach(ids::add);
        for (String id : ids) {
            Tally tally = tally(id);
            long least = published.alwaysObserves(Network.DemandObserved.REQUESTS) ? tally.asked : tally.askedAndGot;
            long most = published.alwaysObserves(Network.DemandObserved.SALES) ? tally.askedAndGot : tally.asked;
            long demand = aggregate.demand().getOrDefault(id, 0L);
            if (demand < least || (whole && demand > most)) {
                differences.add("demand for " + Names.quote(id) + " is " + demand + ", and the decisions add up to "
                        + (demand < least ? least : most));
            }
            long held = aggregate.booked().getOrDefault(id, 0L)
                    - aggregate.cancelled().getOrDefault(id, 0L);
            if (whole && held != tally.held) {
                differences.add("booked less cancelled for " + Names.quote(id) + " is " + held
                        + ", and the decisions add up to " + tally.held);
            }
        }
        return differences;
    }
}
