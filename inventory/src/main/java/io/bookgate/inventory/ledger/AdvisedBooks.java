package io.bookgate.inventory.ledger;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * Shadow mode's second ledger: the books as they would be if Bookgate's advice had been followed. Its periods are open
 * and closed as the true ones are, and an entry that shadow mode has not touched is the same on both.
 */
public record AdvisedBooks(Ledger actual) implements Ledger {
    @Override
    public PeriodStatus status(String period) {
        return actual.status(period);
    }

    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        return actual.spelling(period, zone);
    }

    @Override
    public int openPeriods() {
        return actual.openPeriods();
    }

    @Override
    public <V> @Nullable V get(Key<V> key) {
        V own = actual.get(new Key.Advised<>(key));
        return own != null ? own : actual.get(key);
    }
}
