package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Requests;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.bookings.Timeline;
import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Plays a history with its real outcomes through a gate, to get the aggregates that the gate would have emitted. */
public final class ObservedDemand implements Timeline.Listener {
    private static final ClassDetail NO_REQUESTS = ClassDetail.NONE;

    /** The latest instant that can safely be converted to a local date. */
    private static final Instant LAST_DAY =
            LocalDate.MAX.minusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();

    private final History history;
    private final Instant now;
    private final Instant taken;
    private final Requests requests;
    private final MemoryGate gate;
    private final PastOffers offers;
    private final EndedStays endedStays;
    private final Map<String, Integer> ended = new HashMap<>();

    private ObservedDemand(Network network, History history, Instant now, Instant taken, boolean keepsAll) {
        this.history = history;
        this.taken = taken;
        this.now = now;
        requests = new Requests(history, network);
        gate = MemoryGate.forHistory(network, keepsAll);
        offers = new PastOffers(gate.rules().model(), history);
        endedStays = new EndedStays(
                history, gate, now.isAfter(LAST_DAY) ? LocalDate.MAX : LocalDate.ofInstant(now, network.timeZone()));
    }

    /**
     * Returns the aggregates of the periods that ended by {@code now}, oldest first, and no more than the updater
     * keeps.
     */
    public static List<Aggregate> aggregates(Network network, History history, Instant now) {
        return aggregates(network, history, now, false);
    }

    static List<Aggregate> aggregates(Network network, History history, Instant now, boolean keepsAll) {
        return new ObservedDemand(network, history, now, Instant.MAX, keepsAll)
                .play()
                .aggregates();
    }

    /**
     * Plays a history that was cut off at {@code taken}, and keeps its books.
     *
     * @param complete the periods that have ended by then are closed, and all others stay open
     */
    public static ObservedDemand until(Network network, History history, Instant complete, Instant taken) {
        ObservedDemand played = new ObservedDemand(network, history, complete, taken, false).play();
        for (int period = 0; period < history.periods(); period++) {
            if (!hasEnded(history, period, complete)) {
                played.recountOffers(period);
            }
        }
        return played;
    }

    /**
     * Corrects a period's record of offers. The gate assumed its own cheapest fares, but the sales show the real ones.
     */
    private void recountOffers(int period) {
        NetworkModel model = gate.rules().model();
        String id = history.periodId(period);
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            TimeLeft left = gate.rules().timeLeft(id, id, Stamp.NONE, taken);
            for (int c : model.ladders().classes(ladder)) {
                Tally.Offered offered = offers.offered(period, c, left.days())
                        .withCountedTo(model.ladders().rank(c) == 0 ? left : null);
                gate.recount(new Key.Sales(id, model.bookingClass(c).id()), tally -> tally.with(offered));
            }
        }
    }

    private ObservedDemand play() {
        history.timeline().play(this);
        return this;
    }

    /** Returns the aggregates of the closed periods, oldest first. */
    public List<Aggregate> aggregates() {
        return gate.history().stream().map(this::external).toList();
    }

    /** The books of the periods that are still open. */
    public Ledger ledger() {
        return gate.ledger();
    }

    public List<String> openPeriods() {
        return gate.openPeriods();
    }

    /** Marks a period's last {@code days} days as unobserved, for an export that was taken that long before its end. */
    public static Aggregate withoutLastDays(Aggregate counted, int days, Network network) {
        if (days <= 0) {
            return counted;
        }
        int horizon = network.horizonDays();
        Curve unseen = Curve.EMPTY.plusDays(days, 0, horizon);
        Curve shares = unseen.map(span -> unseen.get(span) / Spans.days(span, horizon));
        Map<String, ClassDetail> detail = new LinkedHashMap<>();
        for (String id : counted.demand().keySet()) {
            ClassDetail seen = counted.detail().getOrDefault(id, NO_REQUESTS);
            Map<Integer, Double> offered = new LinkedHashMap<>(seen.offered());
            offered.replaceAll((day, length) -> length * (1 - shares.get(Spans.of(day, horizon))));
            detail.put(
                    id,
                    new ClassDetail(
                            seen.requests(),
                            seen.value(),
                            seen.valueSquares(),
                            seen.asked(),
                            seen.booked(),
                            seen.cancelled(),
                            shares.byDay(),
                            offered,
                            seen.runs()));
        }
        return new Aggregate(
                counted.network(),
                counted.period(),
                counted.source(),
                counted.demand(),
                counted.booked(),
                counted.cancelled(),
                Map.of(),
                List.copyOf(detail.keySet()),
                detail,
                false,
                Map.of(),
                null);
    }

    /** Whether a period has ended by {@code now}. A period without a date counts as ended. */
    public static boolean hasEnded(History history, int period, Instant now) {
        PeriodDate date = history.periodDate(period);
        return date == null || !date.end().toInstant().isAfter(now);
    }

    /**
     * Returns the requests that make a gate record a booking with its real outcome. A sold booking is forced. A
     * rejected one is sent after its own cancellation, so that it counts as demand but can never be accepted.
     */
    public static List<Request> asItHappened(Request.Book forced, Status status) {
        return status == Status.REJECTED
                ? List.of(new Request.Cancel(forced.network(), forced.period(), forced.id(), forced.stamp()), forced)
                : List.of(forced);
    }

    private void decide(Request request) {
        gate.decide(requests.asSent(request), Instant.EPOCH);
    }

    @Override
    public void book(int row) {
        if (history.counts(row) && endedStays.includes(row)) {
            endedStays.book(row);
        } else if (history.counts(row)) {
            asItHappened(requests.book(row, true), history.status(row)).forEach(this::decide);
        }
    }

    @Override
    public void cancel(int row) {
        if (endedStays.includes(row)) {
            endedStays.cancel(row);
        } else {
            decide(requests.cancel(row));
        }
    }

    @Override
    public void noShow(int row) {
        if (endedStays.includes(row)) {
            endedStays.noShow(row);
            return;
        }
        Request.NoShow noShow = requests.noShow(row);
        Instant reported = noShow.stamp().at();
        // Date a no-show no later than the export, since its rooms were free by then.
        decide(
                reported != null && reported.isAfter(taken)
                        ? new Request.NoShow(noShow.network(), noShow.period(), noShow.id(), Stamp.ofTime(taken))
                        : noShow);
    }

    @Override
    public void end(int period, boolean more) {
        if (hasEnded(history, period, now)) {
            decide(requests.close(period));
            ended.put(history.periodId(period), period);
            gate.forget(history.periodId(period));
        }
    }

    private Aggregate external(Aggregate counted) {
        Map<String, ClassDetail> detail = new LinkedHashMap<>(counted.detail());
        Integer period = ended.get(counted.period());
        OfferLog seen = counted.offers();
        OfferLog log = period == null ? null : offers.describe(period, detail, seen != null && seen.wholeDays());
        if (!history.hasTimes()) {
            // Replay sends such requests on the last day, which must not be learned as a booking curve.
            detail.replaceAll((id, all) -> all.withoutCurves());
        }
        return counted.withSource(Aggregate.Source.EXTERNAL)
                .withDetail(detail)
                .withOffers(log == null || log.spells().isEmpty() ? null : log);
    }
}
