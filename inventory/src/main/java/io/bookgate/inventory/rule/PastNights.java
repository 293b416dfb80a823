package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which nights can no longer change: those whose {@code closeAfter} has passed, and those of weeks that have closed. */
public final class PastNights {
    /** Before any arrival. */
    static final LocalDate NONE = LocalDate.of(1800, 1, 6);

    private PastNights() {}

    /** The first night that the clock has not closed. */
    public static LocalDate firstOpen(Network network, Instant now) {
        Duration closeAfter = network.closeAfter();
        return closeAfter == null ? NONE : LocalDate.ofInstant(now.minus(closeAfter), network.timeZone());
    }

    /** The first night after all that are closed, as far as they concern some parts. With no time, the clock closes none. */
    static LocalDate firstOpen(Rulebook rules, Ledger ledger, List<Part> parts, @Nullable Instant now) {
        LocalDate open = now == null ? NONE : firstOpen(rules.network(), now);
        for (Part part : parts) {
            if (ledger.status(part.period()).closed()) {
                open = later(open, LocalDate.parse(part.period()).plusDays(1));
            }
        }
        return open;
    }

    static LocalDate later(LocalDate one, LocalDate other) {
        return one.isAfter(other) ? one : other;
    }

    static String describe(LocalDate firstOpen) {
        return "The nights before " + firstOpen + " are closed, and cannot be booked or changed.";
    }
}
