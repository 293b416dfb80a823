package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures that a load reported for a past period. They are kept beside the ledger until the network is deleted.
 *
 * @param watched whether the gate had opened the period before the first report. If not, the gate never sold the
 *     period, even if a load later added bookings to it. It was then neither forecast nor compared in shadow mode
 */
public record StoredPast(Request.Past report, boolean watched) {

    /** Stores a report, replacing any earlier one for its period. */
    public static void keep(PartitionState state, NetworkSnapshot snapshot, Request.Past report) {
        StoredLedger ledger = state.ledger(snapshot);
        String period = ledger.stored(report.period(), snapshot.network().timeZone());
        StoredPast earlier = read(state.store().entries(), snapshot, period);
        boolean watched = earlier != null ? earlier.watched : ledger.status(period) != PeriodStatus.UNOPENED;
        state.store()
                .put(
                        key(snapshot, period),
                        Packer.value(ValueFormat.PAST)
                                .text(PeriodIds.asKey(period))
                                .flag(watched)
                                .blob(Records.write(report.withStamp(Stamp.NONE))));
    }

    public static void drop(PartitionStore store, NetworkSnapshot snapshot, String period) {
        byte[] key = key(snapshot, period);
        if (store.entries().has(key)) {
            store.delete(key);
        }
    }

    /** Whether a period is known only from a load. */
    public static boolean isUnwatched(Entries entries, NetworkSnapshot snapshot, String period) {
        StoredPast past = read(entries, snapshot, period);
        return past != null && !past.watched;
    }

    static @Nullable StoredPast read(Entries entries, NetworkSnapshot snapshot, String period) {
        Unpacker stored = entries.get(key(snapshot, period), ValueFormat.PAST);
        return stored == null ? null : unpack(stored);
    }

    static StoredPast unpack(Unpacker in) {
        in.text();
        boolean watched = in.flag();
        return new StoredPast((Request.Past) Records.readRequest(requireNonNull(in.blob())), watched);
    }

    /** Maps identity to id for the reported periods whose identity starts with any of the prefixes. */
    static Map<String, String> starting(Entries entries, long ledger, Collection<String> prefixes) {
        Map<String, String> ids = new LinkedHashMap<>();
        byte[] all = LedgerKeys.pasts(ledger).bytes();
        for (String prefix : prefixes) {
            byte[] start = Packer.key(all).startOfName(prefix);
            entries.scan(start, start, (key, value) -> {
                ids.put(
                        Unpacker.key(key, all).name(),
                        Unpacker.value(ValueFormat.PAST, value).text());
                return true;
            });
        }
        return ids;
    }

    private static byte[] key(NetworkSnapshot snapshot, String period) {
        return LedgerKeys.pasts(snapshot.ledger())
                .name(snapshot.model().timetable().of(period).identity())
                .bytes();
    }
}
