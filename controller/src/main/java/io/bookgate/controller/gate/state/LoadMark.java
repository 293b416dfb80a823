package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Stamp;
import java.util.Arrays;

/**
 * Records the state in which a load left a booking's entry. The mark stops applying once the entry changes, so a shop's
 * requests never have to write or remove one.
 *
 * @param form a hash of the stored entry
 */
public record LoadMark(String period, String id, int form) {
    static final char TAG = 'f';

    static LoadMark of(String period, String id, byte[] entry) {
        return new LoadMark(period, id, Arrays.hashCode(entry));
    }

    public static boolean isDueFor(Decision decision) {
        return decision.correlationId() != null && decision.correlationId().startsWith(Stamp.LOAD);
    }

    /** The mark's key. It ends with the time at which the export says that the change was made. */
    byte[] key(long ledger, long madeAt) {
        return Packer.key(LedgerKeys.period(ledger, period))
                .tag(TAG)
                .name(id)
                .sortable(form)
                .sortable(madeAt)
                .bytes();
    }

    /** Reads a mark from a key whose tag has been read already. The time at the end of the key is left unread. */
    static LoadMark read(String period, Unpacker key) {
        return new LoadMark(period, key.name(), (int) key.sortable());
    }
}
