package io.bookgate.simulator.recommend;

import io.bookgate.analysis.rates.EarlierBooks;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The books of earlier mornings, counted exactly from an export's rows. */
final class ExportedBooks implements EarlierBooks {
    private final History history;
    private final ZoneId zone;
    private final List<String> classIds;

    /** The date of the export's first period, or null if it has no dates. Nothing is known about earlier dates. */
    private final @Nullable LocalDate first;

    private final LocalDate today;

    /** The last morning whose books the export can show. */
    private final LocalDate reach;

    private final @Nullable Instant firstBooking;

    /** The units on the books, by morning, period and class. */
    private final Map<LocalDate, Map<String, long[]>> counted = new HashMap<>();

    private @Nullable Map<String, long[]> outcomes;

    ExportedBooks(History history, ZoneId zone, LocalDate today, LocalDate reach) {
        this.history = history;
        this.zone = zone;
        this.today = today;
        this.reach = reach;
        classIds = history.classIds();
        first = IntStream.range(0, history.periods())
                .mapToObj(history::periodDate)
                .filter(Objects::nonNull)
                .map(PeriodDate::date)
                .min(Comparator.naturalOrder())
                .orElse(null);
        firstBooking = IntStream.range(0, history.rows())
                .mapToObj(history::bookedAt)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** Whether the export covers the books of {@code date} as they were on {@code morning}. */
    boolean knows(LocalDate morning, LocalDate date) {
        Instant start = start(morning);
        return first != null
                && firstBooking != null
                && !date.isBefore(first)
                && start.isAfter(firstBooking)
                && !morning.isAfter(reach);
    }

    @Override
    public @Nullable Long onBooks(LocalDate morning, LocalDate night, String classId) {
        return knows(morning, night) ? on(morning, night.toString(), classId) : null;
    }

    @Override
    public long gainedSince(LocalDate morning, String period, String classId) {
        return on(today, period, classId) - on(morning, period, classId);
    }

    private long on(LocalDate morning, String period, String classId) {
        long[] units = counted.computeIfAbsent(morning, this::count).get(period);
        return units == null ? 0 : units[classIds.indexOf(classId)];
    }

    /** Returns the rooms of all types that were booked for a night on a morning, which must not be after that night. */
    long rooms(LocalDate morning, LocalDate night) {
        return sum(counted.computeIfAbsent(morning, this::count).get(night.toString()));
    }

    /** The rooms that were slept in on a night that has ended. */
    long slept(LocalDate night) {
        if (outcomes == null) {
            outcomes = count(LocalDate.MIN, history::comes);
        }
        return sum(outcomes.get(night.toString()));
    }

    private static long sum(long @Nullable [] units) {
        return units == null ? 0 : Arrays.stream(units).sum();
    }

    private Map<String, long[]> count(LocalDate morning) {
        Instant start = start(morning);
        return count(morning, row -> stands(row, start));
    }

    /**
     * Counts the units of the sold rows that pass {@code wanted}, by period and class. Rows whose last night or period
     * is before {@code from} are skipped.
     */
    private Map<String, long[]> count(LocalDate from, IntPredicate wanted) {
        Map<String, long[]> books = new HashMap<>();
        for (int row = 0; row < history.rows(); row++) {
            PeriodDate date = history.periodDate(history.period(row));
            if (date == null
                    || !date.date().plusDays(history.nights(row)).isAfter(from)
                    || !history.counts(row)
                    || history.status(row) == Status.REJECTED
                    || !wanted.test(row)) {
                continue;
            }
            for (int night = 0; night < history.nights(row); night++) {
                String period = night == 0
                        ? history.periodId(history.period(row))
                        : date.date().plusDays(night).toString();
                books.computeIfAbsent(period, unused -> new long[classIds.size()])[history.bookingClass(row)] +=
                        history.quantity(row);
            }
        }
        return books;
    }

    /**
     * Whether a row was on the books at a moment. A cancellation or no-show without a date stays on the books until its
     * period ends.
     */
    private boolean stands(int row, Instant at) {
        Instant booked = history.bookedAt(history.lead(row));
        if (booked != null && !booked.isBefore(at)) {
            return false;
        } else if (history.status(row) == Status.BOOKED) {
            return true;
        }
        Instant cancelled = history.cancelledAt(row);
        return cancelled != null
                ? !cancelled.isBefore(at)
                : booked != null && !ObservedDemand.hasEnded(history, history.period(history.lead(row)), at);
    }

    private Instant start(LocalDate day) {
        return day.atStartOfDay(zone).toInstant();
    }
}
