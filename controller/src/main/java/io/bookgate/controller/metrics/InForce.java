package io.bookgate.controller.metrics;

import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.inventory.terms.ControlsChoice;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network's own controls and its periods on sale, as last read from the gate. */
record InForce(
        Map<String, Integer> limits,
        long version,
        int learnedPeriods,
        @Nullable Instant publishedAt,
        int openPeriods,
        FaresOnOffer offers) {

    /** Takes the limits of the first {@code quota} classes. A manual limit replaces the learned one. */
    static InForce of(NetworkSnapshot snapshot, int openPeriods, FaresOnOffer offers, int quota) {
        Overrides manual = snapshot.overrides().get(Scope.NETWORK);
        Controls controls = new ControlsChoice(snapshot.controls(), manual, null).at(Scope.NETWORK);
        Map<String, @Nullable Integer> byHand = snapshot.manualLimits(null);
        Map<String, Integer> limits = new HashMap<>();
        snapshot.network().classes().stream().limit(quota).map(BookingClass::id).forEach(id -> {
            Integer learned =
                    controls == null ? null : controls.restrictions().limits().get(id);
            Integer limit = byHand.getOrDefault(id, learned);
            if (limit != null) {
                limits.put(id, limit);
            }
        });
        return controls == null
                ? new InForce(limits, 0, 0, null, openPeriods, offers)
                : new InForce(
                        limits,
                        controls.version(),
                        controls.aggregates(),
                        snapshot.controlsWrittenAt(),
                        openPeriods,
                        offers);
    }

    void addTo(Samples samples, String network) {
        limits.forEach((id, limit) -> samples.add(Series.BOOKING_LIMIT, limit, network, id));
        offers.addTo(samples, network);
        samples.add(Series.LIMITS_VERSION, (double) version, network);
        samples.add(Series.LEARNED_PERIODS, learnedPeriods, network);
        samples.add(Series.OPEN_PERIODS, openPeriods, network);
        if (publishedAt != null) {
            samples.addAge(Series.LIMITS_AGE_SECONDS, publishedAt, network);
        }
    }
}
