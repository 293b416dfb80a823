package io.bookgate.controller.metrics;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.outlook.ShadowResult;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.lang.ref.WeakReference;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One network's counters. Only its first {@code quota} classes get a label of their own. */
final class Sales {
    /** The label for an unknown network or class. Senders must not be able to create labels by making up names. */
    static final String UNKNOWN = "(unknown)";

    /** The label for all classes beyond the quota. */
    static final String OTHER = "(other)";

    private final Map<Kind, Count> decisions = new HashMap<>();
    private final Map<Kind, Count> bookings = new HashMap<>();
    private final Map<String, Count> booked = new HashMap<>();
    private final Map<String, Count> ladderUnits = new HashMap<>();
    private final Map<String, Count> ladderFares = new HashMap<>();
    private final Map<CheckoutHold.State, Count> holds = new EnumMap<>(CheckoutHold.State.class);
    private @Nullable ShadowResult shadow;
    private double returned;
    private long closes;
    private ClosedPeriod.Score scoredRevenue = ClosedPeriod.Score.ZERO;
    private ClosedPeriod.Score scoredDemand = ClosedPeriod.Score.ZERO;
    private @Nullable ClosedPeriod lastClosed;
    private int quota;

    /** Weak, because the gate lets go of idle networks when the heap runs short. */
    private WeakReference<NetworkModel> labelledBy = new WeakReference<>(null);

    private record Kind(
            String classId, Outcome outcome, @Nullable Reason reason) {
        String why() {
            return reason == null ? "none" : reason.word();
        }
    }

    private static final class Count {
        double value;
    }

    /** Takes the network as it is now, and drops the series of classes that are labels no longer. */
    @SuppressWarnings("ReferenceEquality") // The gate keeps one model until the network changes.
    synchronized void follow(NetworkModel model, int mostLabels) {
        if (model == labelledBy.get() && mostLabels == quota) {
            return;
        }
        labelledBy = new WeakReference<>(model);
        if (shadow == null && model.network().mode() == Network.Mode.SHADOW) {
            shadow = ShadowResult.NONE;
        }
        quota = mostLabels;
        Set<String> labels = new HashSet<>(List.of("", UNKNOWN, OTHER));
        for (int c = 0; c < Math.min(model.classes(), quota); c++) {
            labels.add(label(model, c));
            count(booked, label(model, c), 0);
        }
        decisions.keySet().removeIf(kind -> !labels.contains(kind.classId));
        booked.keySet().retainAll(labels);
        Set<String> ladders = new HashSet<>(List.of(OTHER));
        for (int ladder = 0; ladder < Math.min(model.ladders().count(), quota); ladder++) {
            ladders.add(model.ladders().id(ladder));
            countInLadder(model.ladders().id(ladder), 0, 0);
        }
        ladderUnits.keySet().retainAll(ladders);
        ladderFares.keySet().retainAll(ladders);
    }

    synchronized void decided(Decision decision, @Nullable NetworkModel model) {
        // An offer names a class, and sells none of it.
        List<Decision.Routed> parts = decision.type().equals("offer") ? List.of() : decision.parts();
        String classId = parts.isEmpty() ? "" : label(model, parts.get(0).part());
        count(decisions, new Kind(classId, decision.outcome(), decision.reason()), 1);
        if (decision.repeat()) {
            return;
        }
        String type = decision.type();
        if (type.equals("book") || type.equals("hold") || type.equals("stay")) {
            count(bookings, new Kind("", decision.outcome(), decision.reason()), 1);
        }
        if (type.equals("confirm") && decision.reason() == Reason.OVERRIDE) {
            count(holds, CheckoutHold.State.RELEASED, 1);
        }
        if (model == null || decision.outcome() == Outcome.REJECTED) {
            return;
        }
        if (decision.expiresAt() != null) {
            count(holds, becomes(type), 1);
        }
        if (type.equals("book") || type.equals("confirm")) {
            parts.forEach(routed -> booked(model, routed));
        } else if (!type.equals("amend") && decision.expiresAt() == null) {
            returned(model, parts);
        }
    }

    synchronized void returned(NetworkModel model, List<Decision.Routed> parts) {
        returned += refunds(model, parts);
    }

    private static double refunds(NetworkModel model, List<Decision.Routed> parts) {
        double refunds = 0;
        for (Decision.Routed routed : parts) {
            refunds += Revenue.ofPart(model, routed, true).refunds();
        }
        return refunds;
    }

    private static CheckoutHold.State becomes(String type) {
        return switch (type) {
            case "hold" -> CheckoutHold.State.HELD;
            case "confirm" -> CheckoutHold.State.CONFIRMED;
            case "expire" -> CheckoutHold.State.EXPIRED;
            default -> CheckoutHold.State.RELEASED;
        };
    }

    private void booked(NetworkModel model, Decision.Routed sold) {
        Part part = sold.part();
        double fares = Revenue.ofPart(model, sold, false).fares();
        count(booked, label(model, part), fares);
        int c = model.classNumber(part.classId());
        int ladder = c < 0 ? -1 : model.ladders().of(c);
        if (ladder >= 0) {
            countInLadder(ladder < quota ? model.ladders().id(ladder) : OTHER, part.quantity(), fares);
        }
    }

    private void countInLadder(String ladder, int units, double fares) {
        count(ladderUnits, ladder, units);
        count(ladderFares, ladder, fares);
    }

    synchronized void amended(
            NetworkModel model, List<Decision.Routed> was, List<Decision.Routed> now, boolean reinstates) {
        double change = fares(model, now) - fares(model, was) + (reinstates ? refunds(model, was) : 0);
        count(booked, label(model, now.get(0).part()), Math.max(0, change));
        returned += Math.max(0, -change);
    }

    private static double fares(NetworkModel model, List<Decision.Routed> parts) {
        return parts.stream()
                .mapToDouble(sold -> Revenue.ofPart(model, sold, false).fares())
                .sum();
    }

    synchronized void closed(ClosedPeriod period) {
        closes++;
        lastClosed = period;
        ShadowResult result = period.shadow();
        if (result != null) {
            shadow = requireNonNullElse(shadow, ShadowResult.NONE).plus(result);
        }
        scoredRevenue = scoredRevenue.plus(period.revenue());
        scoredDemand = scoredDemand.plus(period.demand());
    }

    synchronized void addAnswersTo(Samples samples, String network) {
        decisions.forEach((kind, count) ->
                samples.add(Series.DECISIONS, count.value, network, kind.classId, kind.outcome.word(), kind.why()));
        bookings.forEach(
                (kind, count) -> samples.add(Series.BOOKINGS, count.value, network, kind.outcome.word(), kind.why()));
    }

    synchronized void addAllTo(Samples samples, String network) {
        addAnswersTo(samples, network);
        booked.forEach((classId, sum) -> samples.add(Series.REVENUE_BOOKED, sum.value, network, classId));
        ladderUnits.forEach((ladder, sum) -> samples.add(Series.LADDER_UNITS, sum.value, network, ladder));
        ladderFares.forEach((ladder, sum) -> samples.add(Series.LADDER_FARES, sum.value, network, ladder));
        // Prometheus sees no increase in a series' first sample, so the usual answers start at zero.
        samples.add(Series.BOOKINGS, 0, network, Outcome.ACCEPTED.word(), "none");
        for (Reason usual : List.of(Reason.CEILING, Reason.LIMIT, Reason.BID_PRICE)) {
            samples.add(Series.BOOKINGS, 0, network, Outcome.REJECTED.word(), usual.word());
        }
        for (CheckoutHold.State event : EnumSet.complementOf(EnumSet.of(CheckoutHold.State.REJECTED))) {
            samples.add(Series.HOLDS, holds.getOrDefault(event, new Count()).value, network, event.word());
        }
        if (shadow != null) {
            ClosedPeriod.addRevenues(samples, Series.SHADOW_REVENUE, shadow, network);
            samples.add(Series.SHADOW_DIFFERENCES, (double) shadow.wouldReject(), network, Outcome.REJECTED.word());
            samples.add(Series.SHADOW_DIFFERENCES, (double) shadow.wouldAccept(), network, Outcome.ACCEPTED.word());
        }
        samples.add(Series.REVENUE_RETURNED, returned, network);
        samples.add(Series.CLOSED_PERIODS, (double) closes, network);
        scoredRevenue.addTo(samples, Series.SCORED_REVENUE, network);
        scoredDemand.addTo(samples, Series.SCORED_DEMAND, network);
        if (lastClosed != null) {
            lastClosed.addTo(samples, network, quota);
        }
    }

    private String label(@Nullable NetworkModel model, Part part) {
        if (!part.hasClass()) {
            return "";
        }
        int c = model == null ? -1 : model.classNumber(part.classId());
        return model == null || c < 0 ? UNKNOWN : label(model, c);
    }

    private String label(NetworkModel model, int c) {
        return c < quota ? model.bookingClass(c).id() : OTHER;
    }

    private static <K> void count(Map<K, Count> counts, K key, double amount) {
        counts.computeIfAbsent(key, any -> new Count()).value += amount;
    }
}
