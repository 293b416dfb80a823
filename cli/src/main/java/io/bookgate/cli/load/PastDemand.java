package io.bookgate.cli.load;

import io.bookgate.history.bookings.History;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Request;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The demand in an export that the updater should learn from, and the periods that are left out.
 *
 * @param past the figures of the periods that had ended when the export was taken
 * @param cutShort the figures of the periods that were still on sale then and are over now, which lack their last days
 * @param seenByGate the past periods for which the gate's own figures are kept
 * @param beyondHistory how many periods are older than what the updater keeps
 */
public record PastDemand(List<Aggregate> past, List<Aggregate> cutShort, List<String> seenByGate, int beyondHistory) {
    static PastDemand of(
            Network network,
            History history,
            ExportDate export,
            Timetable selling,
            KnownPeriods known,
            PastPeriods covered,
            boolean replaceDemand) {
        Instant now = Instant.now();
        Instant end = now.isAfter(export.asOf()) ? now : export.asOf();
        List<Aggregate> kept = ObservedDemand.aggregates(network, history, end);
        List<Aggregate> past = new ArrayList<>();
        List<Aggregate> cutShort = new ArrayList<>();
        List<String> seenByGate = new ArrayList<>();
        for (Aggregate aggregate : kept) {
            // An export of the guests on hand lacks those who have left, and would make their nights look empty.
            if (covered.known(aggregate.period()) == Request.Past.Known.NONE) {
                continue;
            }
            Timetable.Period period = selling.of(aggregate.period());
            PeriodDate date = period.date();
            boolean seen = known.seenByGate().contains(period.identity());
            if (date == null || !date.end().toInstant().isAfter(export.asOf())) {
                if (seen && !replaceDemand) {
                    seenByGate.add(aggregate.period());
                } else {
                    past.add(aggregate);
                }
            } else if (!seen
                    && !known.learnedFromOutside().contains(period.identity())
                    && selling.isOverdue(aggregate.period(), now)) {
                // The gate closes such a period by itself, and would take the loaded bookings for all of its demand.
                Instant until = Objects.requireNonNullElse(export.knowsUntil(), export.asOf());
                cutShort.add(ObservedDemand.withoutLastDays(aggregate, (int) date.daysBefore(until), network));
            }
        }
        long ended = IntStream.range(0, history.periods())
                .filter(period -> ObservedDemand.hasEnded(history, period, end))
                .count();
        return new PastDemand(past, cutShort, seenByGate, (int) ended - kept.size());
    }
}
