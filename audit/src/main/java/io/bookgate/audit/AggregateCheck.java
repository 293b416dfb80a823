package io.bookgate.audit;

import io.bookgate.audit.migration.WeeklyRecords;
import io.bookgate.schemas.Aggregate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** Checks the gate's aggregates of one network against its books. */
final class AggregateCheck {
    private final String network;
    private final Published published;
    private final Periods periods;
    private final Missing missing;
    private final Findings findings;
    private final WeeklyRecords weekly;
    private final List<Aggregate> aggregates = new ArrayList<>();

    AggregateCheck(
            String network,
            Published published,
            Periods periods,
            Missing missing,
            WeeklyRecords weekly,
            Findings findings) {
        this.weekly = weekly;
        this.network = network;
        this.published = published;
        this.periods = periods;
        this.missing = missing;
        this.findings = findings;
    }

    void add(Aggregate aggregate) {
        if (!(published.sellsStays() && weekly.take(aggregate))) {
            aggregates.add(aggregate);
        }
    }

    /** Checks every closed period. Aggregates of periods that have closed since the audit began are skipped. */
    void check(boolean aggregatesKept, BooleanSupplier excused) {
        Map<PeriodBooks, List<Aggregate>> byPeriod = new HashMap<>();
        aggregates.forEach(aggregate -> {
            PeriodBooks books = periods.find(aggregate.period());
            if (books != null) {
                byPeriod.computeIfAbsent(books, key -> new ArrayList<>()).add(aggregate);
            }
        });
        for (PeriodBooks books : periods.all()) {
            List<Aggregate> emitted = byPeriod.getOrDefault(books, List.of());
            if (!books.closed) {
                continue;
            }
            Set<Map<String, Long>> rooms = weekly.roomsHeld(books.id);
            if (!emitted.isEmpty() || !rooms.isEmpty()) {
                rooms.forEach(held ->
                        books.differences(held, published).forEach(difference -> wrongAggregate(books, difference)));
                check(books, emitted);
            } else if (!missing.fromStart() || !aggregatesKept) {
                findings.unchecked("closed periods whose aggregate has expired");
            } else if (excused.getAsBoolean()) {
                findings.unchecked("closed periods whose aggregate is lost or held up");
            } else {
                wrongAggregate(books, "the period closed without one");
            }
        }
    }

    private void check(PeriodBooks books, List<Aggregate> emitted) {
        if (emitted.isEmpty()) {
            return;
        }
        if (missing.none() && emitted.stream().filter(emitted.get(0)::equals).count() > 1 + books.corrections) {
            wrongAggregate(books, "it was emitted " + emitted.size() + " times");
        }
        if (books.askedByWeek) {
            findings.unchecked(WeeklyRecords.DEMAND);
            return;
        }
        for (Aggregate aggregate : emitted) {
            List<String> differences = published.sellsStays()
                    ? books.arrivals().differences(aggregate, published, StayProducts::roomType)
                    : books.differences(aggregate, published, UnaryOperator.identity());
            differences.forEach(difference -> wrongAggregate(books, difference));
        }
    }

    private void wrongAggregate(PeriodBooks books, String detail) {
        findings.add(new Fault(Fault.Kind.WRONG_AGGREGATE, network, books.id, null, detail));
    }
}
