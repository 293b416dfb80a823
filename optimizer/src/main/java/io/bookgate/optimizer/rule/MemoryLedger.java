package io.bookgate.optimizer.rule;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A ledger on the heap, for replay and for the library. */
public final class MemoryLedger implements Ledger, Ledger.Writer {
    private static final Period UNOPENED = new Period();

    private final Map<String, Period> periods = new HashMap<>();
    private final Set<String> freed = new HashSet<>();
    private int open;

    private static final class Period {
        PeriodStatus status = PeriodStatus.UNOPENED;
        final Map<String, Tally> tallies = new HashMap<>();
        final Map<String, Load> loads = new HashMap<>();
        final Map<String, Booking> bookings = new HashMap<>();
        final Map<List<String>, Amendment> amendments = new HashMap<>();
    }

    /** Forgets all of a period but that it is closed. */
    public void free(String period) {
        put(period, PeriodStatus.FREED);
        periods.remove(period);
        freed.add(period);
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
    }

    @Override
    public void put(String period, String id, String changeId, Amendment amendment) {
        write(period).amendments.put(List.of(id, changeId), amendment);
    }
}
