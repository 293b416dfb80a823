package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import java.util.List;
import java.util.Objects;

/** The stored form of a period's status and counters. */
public final class CounterFormat {
    /** A status is stored as its place in this list, so the list only ever grows at its end. */
    private static final List<PeriodStatus> STATUSES =
            List.of(PeriodStatus.OPEN, PeriodStatus.CLOSED, PeriodStatus.SETTLED, PeriodStatus.FREED);

    private CounterFormat() {}

    public static Packer pack(PeriodStatus status) {
        return Packer.value(ValueFormat.PERIOD_STATUS).tag(STATUSES.indexOf(status));
    }

    public static PeriodStatus status(Entries entries, long ledger, String period) {
        Unpacker stored = entries.get(LedgerKeys.status(ledger, period), ValueFormat.PERIOD_STATUS);
        return stored == null ? PeriodStatus.UNOPENED : status(stored);
    }

    public static PeriodStatus status(Unpacker in) {
        return STATUSES.get(in.tag());
    }

    public static Packer pack(Load load) {
        return Packer.value(ValueFormat.LOAD).number(load.weight()).number(load.volume());
    }

    static Load load(Unpacker in) {
        return new Load(in.number(), in.number());
    }

    public static Packer pack(Tally tally) {
        Packer out = Packer.value(ValueFormat.TALLY).number(tally.sold());
        Tally.Asked asked = tally.asked();
        pack(out, asked.flow()).count(asked.requests()).number(asked.value()).number(asked.valueSquares());
        pack(out, tally.booked());
        pack(out, tally.cancelled()).count(tally.noShows());
        Tally.Outage outage = tally.outage();
        out.flag(outage.ever()).optionalNumber(outage.since() < 0 ? null : outage.since());
        pack(out, outage.days())
                .number(tally.fares().accepted())
                .number(tally.fares().absent());
        return tally.offered().equals(Tally.Offered.NONE) ? out : pack(out, tally.offered());
    }

    private static Packer pack(Packer out, Tally.Offered offered) {
        TimeLeft counted = offered.countedTo();
        pack(out, offered.days()).flag(counted != null);
        return counted == null
                ? out
                : out.number(counted.days()).flag(counted.wholeDays()).flag(counted.byClock());
    }

    private static Tally.Offered offered(Unpacker in) {
        return new Tally.Offered(curve(in), in.flag() ? new TimeLeft(in.number(), in.flag(), in.flag()) : null);
    }

    public static Tally tally(Unpacker in) {
        return new Tally(
                in.number(),
                new Tally.Asked(flow(in), in.count(), in.number(), in.number()),
                flow(in),
                flow(in),
                in.count(),
                new Tally.Outage(in.flag(), Objects.requireNonNullElse(in.optionalNumber(), -1.0), curve(in)),
                new Tally.Fares(in.addedNumber(), in.addedNumber()),
                in.hasMore() ? offered(in) : Tally.Offered.NONE);
    }

    private static Packer pack(Packer out, Tally.Flow flow) {
        return pack(out.count(flow.units()), flow.curve());
    }

    private static Tally.Flow flow(Unpacker in) {
        return new Tally.Flow(in.count(), curve(in));
    }

    private static Packer pack(Packer out, Curve curve) {
        out.count(curve.length());
        for (int span = 0; span < curve.length(); span++) {
            out.number(curve.get(span));
        }
        return out;
    }

    private static Curve curve(Unpacker in) {
        double[] amounts = new double[in.smallCount()];
        for (int span = 0; span < amounts.length; span++) {
            amounts[span] = in.number();
        }
        return Curve.of(amounts);
    }
}
