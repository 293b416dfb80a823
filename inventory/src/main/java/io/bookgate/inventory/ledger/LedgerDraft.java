package io.bookgate.inventory.ledger;

import java.io.Writer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ledger with one request's changes laid over it. The ledger underneath is only read. */
public final class LedgerDraft implements Ledger, Ledger.Writer {
    private final Ledger base;
    private final Map<String, PeriodStatus> statuses = new LinkedHashMap<>(4);
    private final KeyedValues entries = new KeyedValues();
    private final Map<String, String> homes = new HashMap<>(0);
    private final List<String> aggregatesDue = new ArrayList<>(0);

    public LedgerDraft(Ledger base) {
        this.base = base;
    }

    public void aggregateIsDue(String period) {
        if (!aggregatesDue.contains(period)) {
            aggregatesDue.add(period);
        }
    }

    public List<String> aggregatesDue() {
        return aggregatesDue;
    }

    /** Puts an allocation on the cells of its route or, with a sign of -1, takes it off. */
    public void occupy(Allocation allocation, int sign) {
        String period = allocation.part().period();
        for (String resource : allocation.route()) {
            put(
                    new Key.Cell(period, resource),
                    load(period, resource).plus(sign * allocation.weight(), sign * allocation.volume()));
        }
    }

    /** The entries that it changes. */
    public KeyedValues changes() {
        return entries;
    }

    /** Statuses come first. */
    public void writeTo(Writer ledger) {
        statuses.forEach(ledger::put);
        entries.forEach(ledger::put);
        homes.forEach(ledger::putHome);
    }

    @Override
    public PeriodStatus status(String period) {
        PeriodStatus changed = statuses.get(period);
        return changed != null ? changed : base.status(period);
    }

    /** As before this request. */
    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        return base.spelling(period, zone);
    }

    /** As before this request. */
    @Override
    public int openPeriods() {
        return base.openPeriods();
    }

    @Override
    public <V> @Nullable V get(Key<V> key) {
        V changed = entries.get(key);
        return changed != null ? changed : base.get(key);
    }

    @Override
    public void put(String period, PeriodStatus status) {
        statuses.put(period, status);
    }

    @Override
    public <V> void put(Key<V> key, V value) {
        entries.put(key, value);
    }

    @Override
    public void putHome(String id, String period) {
        homes.put(id, period);
    }
}
