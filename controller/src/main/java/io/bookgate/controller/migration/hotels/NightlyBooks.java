package io.bookgate.controller.migration.hotels;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.controller.migration.WeeklyPeriods;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.migration.Weeks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * The entries of a hotel's ledger by the night, worked out from its weeks. A night's rooms and money are the sums of
 * the weekly counters that cover it, which are kept longer than the bookings and record when rooms were sold. The
 * products' counters are rebuilt from the bookings, since only those join a stay's weeks.
 *
 * <p>A stay is still known by the Sunday that named its week, as its published decisions say.
 */
final class NightlyBooks {
    private final NetworkModel model;
    private final Map<String, StoredWeek> weeks = new HashMap<>();
    private final Map<String, NetworkModel> byType = new HashMap<>();
    private final KeyedValues entries = new KeyedValues();
    /** Whether the ledger that is being worked out is shadow mode's second. */
    private boolean advised;

    private NightlyBooks(NetworkModel model) {
        this.model = model;
    }

    static KeyedValues of(NetworkModel model, List<StoredWeek> weeks) {
        NightlyBooks books = new NightlyBooks(model);
        weeks.forEach(week -> books.weeks.put(week.period(), week));
        weeks.forEach(books::add);
        if (weeks.stream().anyMatch(StoredWeek::hasAdvice)) {
            books.advised = true;
            weeks.forEach(books::add);
        }
        return books.entries;
    }

    private void add(StoredWeek week) {
        Set<Key<?>> keys = new LinkedHashSet<>();
        for (Key<?> key : week.entries().keys()) {
            if (!(key instanceof Key.Advised<?> second)) {
                keys.add(key);
            } else if (advised) {
                keys.add(second.key());
            }
        }
        Map<String, List<Key.Change>> changes = new HashMap<>();
        for (Key<?> key : keys) {
            if (key instanceof Key.Sales sales) {
                addSales(week, sales);
            } else if (key instanceof Key.Cell cell) {
                addLoad(week, cell);
            } else if (key instanceof Key.Disputed disputed && !advised) {
                addDisagreements(week, disputed);
            } else if (key instanceof Key.Change change) {
                changes.computeIfAbsent(change.booking(), unused -> new ArrayList<>())
                        .add(change);
            }
        }
        for (Key<?> key : keys) {
            if (key instanceof Key.Entry entry) {
                addBooking(week, entry, changes.getOrDefault(entry.booking(), List.of()));
            }
        }
        changes.values().stream()
                .flatMap(List::stream)
                .filter(change -> !NightlyAnswers.isCut(change.changeId()) && hasOwn(week, change))
                .forEach(change ->
                        entries.put(own(change), NightlyAnswers.of(requireNonNull(week.get(change, advised)))));
    }

    private void addSales(StoredWeek week, Key.Sales key) {
        Stay unit = Weeks.bookingClass(week.sunday(), key.classId());
        if (unit == null) {
            return;
        }
        int c = model.classNumber(unit.roomType());
        double relative = c < 0 ? 1 : unit.rate() / model.fare(c);
        Tally weekly = requireNonNull(week.get(key, advised));
        if (weekly.asked().requests() > 0
                || weekly.booked().units() > 0
                || !weekly.holds().equals(Tally.Holds.NONE)) {
            unit.arrival()
                    .datesUntil(unit.departure())
                    .forEach(night -> merge(
                            new Key.Sales(night.toString(), unit.roomType()),
                            NightlyTallies.ofNight(weekly, night, unit.nights(), relative),
                            NightlyTallies::sum));
        }
    }

    private void addLoad(StoredWeek week, Key.Cell key) {
        Weeks.RoomNight room = Weeks.resource(week.sunday(), key.resource());
        if (room != null) {
            entries.put(
                    own(new Key.Cell(room.night().toString(), room.roomType())),
                    requireNonNull(week.get(key, advised)));
        }
    }

    private void addDisagreements(StoredWeek week, Key.Disputed key) {
        Stay unit = Weeks.bookingClass(week.sunday(), key.classId());
        if (unit != null) {
            merge(
                    new Key.Disputed(unit.arrival().toString(), unit.roomType()),
                    requireNonNull(week.get(key, false)),
                    Disagreements::plus);
        }
    }

    private void addBooking(StoredWeek week, Key.Entry key, List<Key.Change> changes) {
        Booking weekly = requireNonNull(week.get(key, advised));
        List<Answer> amended = changes.stream()
                .filter(change -> !NightlyAnswers.isCut(change.changeId()))
                .map(change -> requireNonNull(week.get(change, advised)).answer())
                .toList();
        Booking booking = NightlyAnswers.of(weekly, amended, amended.size() < changes.size(), this::run);
        if (hasOwn(week, key)) {
            entries.put(own(key), booking);
        }
        List<Part> parts = lastParts(weekly);
        StoredWeek first = parts.isEmpty() ? null : weeks.get(parts.get(0).period());
        if (first != null) {
            Stretch run = booking.run() != null ? booking.run() : run(Weeks.byNight(parts));
            Tally curves = first.get(new Key.Sales(first.period(), parts.get(0).classId()), advised);
            boolean countsRefusals = model.network().demandObserved() != Network.DemandObserved.SALES;
            merge(
                    Key.tallyOf(run),
                    NightlyTallies.ofRun(booking, run, requireNonNullElse(curves, Tally.NONE), countsRefusals),
                    NightlyTallies::sum);
        }
    }

    /** What a stay holds, or else last held or asked for; nothing if only its cancellation has come. */
    private static List<Part> lastParts(Booking booking) {
        Answer booked = booking.booked();
        Answer cancelled = booking.cancelled();
        if (booked == null || booking.live()) {
            return booking.parts();
        }
        return (cancelled == null
                                || cancelled.reason() != null
                                || cancelled.parts().isEmpty()
                        ? booked
                        : cancelled)
                .plainParts();
    }

    private Stretch run(List<Part> nights) {
        return requireNonNull(
                Stretch.of(byType.computeIfAbsent(nights.get(0).classId(), WeeklyPeriods::hotelWith), nights));
    }

    /** Whether the ledger being converted has this entry itself. An answer that had no advice must not gain any. */
    private boolean hasOwn(StoredWeek week, Key<?> key) {
        return week.entries().keys().contains(own(key));
    }

    private <V> Key<V> own(Key<V> key) {
        return advised ? new Key.Advised<>(key) : key;
    }

    private <V> void merge(Key<V> key, V more, BinaryOperator<V> sum) {
        V before = entries.get(own(key));
        entries.put(own(key), before == null ? more : sum.apply(before, more));
    }
}
