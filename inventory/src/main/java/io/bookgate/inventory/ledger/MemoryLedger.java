package io.bookgate.inventory.ledger;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.PeriodIds;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A ledger on the heap, for replay and for the library. */
public final class MemoryLedger implements Ledger, Ledger.Writer {
    private static final Period UNOPENED = new Period();

    private final Map<String, Period> periods = new HashMap<>();
    private final Set<String> freed = new HashSet<>();
    /** By period, the freed ones that have bookings kept for it. */
    private final Map<String, Set<String>> waiting = new HashMap<>();
    /** Every period's id, oldest first, of which the first {@code indexed} are in {@code spellings}. */
    private final List<String> ids = new ArrayList<>();

    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, String> homes = new HashMap<>();
    private @Nullable ZoneId indexedIn;
    private int indexed;
    private int open;
    private final NavigableSet<CheckoutHold.Key> holds = new TreeSet<>();

    private static final class Period {
        PeriodStatus status = PeriodStatus.UNOPENED;
        final Map<String, Tally> tallies = new HashMap<>();
        final Map<String, Load> loads = new HashMap<>();
        final Map<String, Booking> bookings = new HashMap<>();
        final Map<List<String>, Amendment> amendments = new HashMap<>();
    }

    /** Forgets all of a period but that it is closed, and its bookings that have a part in one that is not freed. */
    public void free(String period) {
        put(period, PeriodStatus.FREED);
        freed.add(period);
        sweep(period);
        Set<String> released = waiting.remove(period);
        if (released != null) {
            released.forEach(this::sweep);
        }
    }

    private void sweep(String period) {
        Period swept = read(period);
        periods.remove(period);
        swept.bookings.forEach((id, booking) -> {
            String other = booking.keptFor(this::status);
            if (other != null) {
                put(period, id, booking);
                waiting.computeIfAbsent(other, unused -> new HashSet<>()).add(period);
            } else {
                homes.remove(id, period);
            }
        });
        swept.amendments.forEach((key, amendment) -> {
            if (booking(period, key.get(0)) != null) {
                put(period, key.get(0), key.get(1), amendment);
            }
        });
    }

    /** The holds that have run out by some time. */
    public List<CheckoutHold.Key> holdsDue(Instant by) {
        return holds.isEmpty()
                ? List.of()
                : holds.stream().takeWhile(key -> !key.expiresAt().isAfter(by)).toList();
    }

    /** Those that have space in a period. */
    public List<CheckoutHold.Key> holdsIn(String period) {
        return holds.stream()
                .filter(key -> requireNonNull(booking(key.period(), key.id())).parts().stream()
                        .anyMatch(part -> part.period().equals(period)))
                .toList();
    }

    public List<String> listOpen() {
        return periods.entrySet().stream()
                .filter(entry -> entry.getValue().status == PeriodStatus.OPEN)
                .map(Map.Entry::getKey)
                .toList();
    }

    private Period read(String period) {
        return periods.getOrDefault(period, UNOPENED);
    }

    private Period write(String period) {
        return periods.computeIfAbsent(period, id -> new Period());
    }

    @Override
    public PeriodStatus status(String period) {
        PeriodStatus status = read(period).status;
        return status == PeriodStatus.UNOPENED && freed.contains(period) ? PeriodStatus.FREED : status;
    }

    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        if (!zone.equals(indexedIn)) {
            spellings.clear();
            indexed = 0;
            indexedIn = zone;
        }
        for (; indexed < ids.size(); indexed++) {
            spellings.putIfAbsent(PeriodIds.identity(ids.get(indexed), zone), ids.get(indexed));
        }
        return spellings.get(PeriodIds.identity(period, zone));
    }

    @Override
    public int openPeriods() {
        return open;
    }

    @Override
    public Tally tally(String period, String classId) {
        return read(period).tallies.getOrDefault(classId, Tally.NONE);
    }

    @Override
    public Load load(String period, String resourceId) {
        return read(period).loads.getOrDefault(resourceId, Load.NONE);
    }

    @Override
    public @Nullable Booking booking(String period, String id) {
        return read(period).bookings.get(id);
    }

    @Override
    public @Nullable Amendment amendment(String period, String id, String changeId) {
        return read(period).amendments.get(List.of(id, changeId));
    }

    @Override
    public void put(String period, PeriodStatus status) {
        if (status(period) == PeriodStatus.UNOPENED) {
            ids.add(period);
        }
        Period entry = write(period);
        open += (status == PeriodStatus.OPEN ? 1 : 0) - (entry.status == PeriodStatus.OPEN ? 1 : 0);
        entry.status = status;
    }

    @Override
    public void put(String period, String classId, Tally tally) {
        write(period).tallies.put(classId, tally);
    }

    @Override
    public void put(String period, String resourceId, Load load) {
        write(period).loads.put(resourceId, load);
    }

    @Override
    public void put(String period, String id, Booking booking) {
        write(period).bookings.put(id, booking);
        CheckoutHold hold = booking.hold();
        if (hold != null && booking.isHeld()) {
            holds.add(hold.key(period, id));
        } else if (hold != null) {
            holds.remove(hold.key(period, id));
        }
    }

    @Override
    public void put(String period, String id, String changeId, Amendment amendment) {
        write(period).amendments.put(List.of(id, changeId), amendment);
    }

    @Override
    public @Nullable String home(String stay) {
        return homes.get(stay);
    }

    @Override
    public void putHome(String stay, String period) {
        homes.put(stay, period);
    }
}
