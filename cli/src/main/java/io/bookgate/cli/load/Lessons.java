package io.bookgate.cli.load;

import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.history.bookings.History;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What an export teaches the learner, and what it does not.
 *
 * @param past the figures of periods that had ended when the export was taken
 * @param cutShort those of periods that were still on sale then and are over now, each marked as lacking its last days
 * @param seenByGate the past periods in which the gate's own figures stay
 * @param beyondHistory how many periods are older than what the updater keeps
 */
public record Lessons(List<Aggregate> past, List<Aggregate> cutShort, List<String> seenByGate, int beyondHistory) {
    /**
     * What the controller knows already, by the periods' identities.
     *
     * @param seen the periods for which the gate has had requests other than a load's
     * @param taught those for which the updater has external figures
     */
    record Known(Set<String> seen, Set<String> taught) {}

    static Lessons of(
            Network network,
            History history,
            ExportDate export,
            Timetable selling,
            Known known,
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
            boolean seen = known.seen().contains(period.identity());
            if (date == null || !date.end().toInstant().isAfter(export.asOf())) {
                if (seen && !replaceDemand) {
                    seenByGate.add(aggregate.period());
                } else {
                    past.add(aggregate);
                }
            } else if (!seen
                    && !known.taught().contains(period.identity())
                    && selling.isOverdue(aggregate.period(), now)) {
                // The gate closes such a period by itself, and would take the loaded bookings for all of its demand.
                Instant until = Objects.requireNonNullElse(export.knowsUntil(), export.asOf());
                cutShort.add(ObservedDemand.withoutLastDays(aggregate, (int) date.daysBefore(until), network));
            }
        }
        long ended = IntStream.range(0, history.periods())
                .filter(period -> ObservedDemand.hasEnded(history, period, end))
                .count();
        return new Lessons(past, cutShort, seenByGate, (int) ended - kept.size());
    }

    /** The periods for which the gate has had requests other than a load's. Of a freed one, any request may have been. */
    static Set<String> seenBy(StoredBooks books, Timetable selling) {
        Set<String> seen = new HashSet<>();
        for (StoredBooks.Period period : books.periods()) {
            if (period.status() == PeriodStatus.FREED
                    && (period.figures() == null
                            || period.figures().demand() > 0
                            || period.figures().sold() > 0)) {
                seen.add(selling.of(period.id()).identity());
            }
        }
        for (StoredBooking entry : books.bookings()) {
            Answer answer = entry.booking().booked();
            if (!entry.loaded() && answer != null && answer.reason() != Reason.PERIOD_CLOSED) {
                answer.parts()
                        .forEach(asked ->
                                seen.add(selling.of(asked.part().period()).identity()));
                entry.booking()
                        .parts()
                        .forEach(held -> seen.add(selling.of(held.period()).identity()));
            }
        }
        return seen;
    }
}
