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
    private final KeyedValues entries = new KeyedValues();

    /** Few requests add to these three collections, so each is allocated on its first use. */
    private Map<String, PeriodStatus> statuses = Map.of();

    private Map<String, String> homes = Map.of();
    private List<String> aggregatesDue = List.of();

    public LedgerDraft(Ledger base) {
        this.base = base;
    }

    public void aggregateIsDue(String period) {
        if (!aggregatesDue.contains(period)) {
            aggregatesDue = aggregatesDue.isEmpty() ? new ArrayList<>() : aggregatesDue;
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

    /** Writes the changes to a ledger, with the periods' statuses first. */
    public void writeTo(Writer ledger) {
        if (!statuses.isEmpty()) {
            statuses.forEach(ledger::put);
        }
        entries.forEach(ledger::put);
        if (!homes.isEmpty()) {
            homes.forEach(ledger::putHome);
        }
    }

    @Override
    public PeriodStatus status(String period) {
        PeriodStatus changed = statuses.isEmpty() ? null : statuses.get(period);
        return changed != null ? changed : base.status(period);
    }

    /** Answers from the ledger as it was before this request. */
    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        return base.spelling(period, zone);
    }

    /** Answers from the ledger as it was before this request. */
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
        statuses = statuses.isEmpty() ? new LinkedHashMap<>() : statuses;
        statuses.put(period, status);
    }

    @Override
    public <V> void put(Key<V> key, V value) {
        entries.put(key, value);
    }

    @Override
    public void putHome(String id, String period) {
        homes = homes.isEmpty() ? new HashMap<>() : homes;
        homes.put(id, period);
    }
}
