package io.bookgate.controller.gate.state;

import io.bookgate.controller.migration.EmbeddedTwin;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.ReportedOffer;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.schemas.OfferLog;
import java.util.ArrayList;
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

    public static Load load(Unpacker in) {
        return new Load(in.number(), in.number());
    }

    static Packer pack(Disagreements counts) {
        return Packer.value(ValueFormat.DISAGREEMENTS)
                .count(counts.wouldReject())
                .count(counts.wouldAccept());
    }

    static Disagreements disagreements(Unpacker in) {
        return new Disagreements(in.count(), in.count());
    }

    /** Packs a product's tally: first the fields that only products have, then the same fields as a class's tally. */
    public static Packer packProduct(Tally tally) {
        Packer out = Packer.value(ValueFormat.PRODUCT_TALLY);
        for (Tally.Asked asked : List.of(tally.asked(), tally.holds().refused())) {
            pack(out.number(asked.periods()), asked.paid());
        }
        return pack(out, tally);
    }

    public static Tally product(Unpacker in) {
        double periods = in.number();
        Curve paid = curve(in);
        double refusedPeriods = in.number();
        Curve refusedPaid = curve(in);
        Tally tally = tally(in);
        Tally.Holds holds = tally.holds();
        Tally.Asked refused = withRuns(holds.refused(), refusedPeriods, refusedPaid);
        return tally.with(withRuns(tally.asked(), periods, paid))
                .with(new Tally.Holds(holds.live(), holds.confirmed(), holds.lapsed(), refused), 0);
    }

    private static Tally.Asked withRuns(Tally.Asked asked, double periods, Curve paid) {
        return new Tally.Asked(asked.flow(), asked.requests(), asked.value(), asked.valueSquares(), periods, paid);
    }

    public static Packer pack(Tally tally) {
        return pack(Packer.value(ValueFormat.TALLY), tally);
    }

    private static Packer pack(Packer out, Tally tally) {
        pack(out.number(tally.sold()), tally.asked());
        pack(out, tally.booked());
        pack(out, tally.cancelled()).count(tally.noShows());
        Tally.Outage outage = tally.outage();
        out.flag(outage.ever()).optionalNumber(outage.since() < 0 ? null : outage.since());
        pack(out, outage.days())
                .number(tally.fares().accepted())
                .number(tally.fares().absent());
        Tally.Holds holds = tally.holds();

        // Each optional field is written only if it, or a field after it, is not empty.
        boolean withLog = hasLog(tally.offered());
        boolean withHolds = withLog || !holds.equals(Tally.Holds.NONE);
        if (withHolds || !tally.offered().equals(Tally.Offered.NONE)) {
            pack(out, tally.offered());
        }
        if (withHolds) {
            pack(out.count(holds.live()).count(holds.confirmed()).count(holds.lapsed()), holds.refused());
        }
        return withLog ? packLog(EmbeddedTwin.none(out), tally.offered()) : out;
    }

    private static void pack(Packer out, Tally.Asked asked) {
        pack(out, asked.flow()).count(asked.requests()).number(asked.value()).number(asked.valueSquares());
    }

    private static Tally.Asked asked(Unpacker in) {
        return new Tally.Asked(flow(in), in.count(), in.number(), in.number(), 0, Curve.EMPTY);
    }

    private static Packer pack(Packer out, Tally.Offered offered) {
        TimeLeft counted = offered.countedTo();
        pack(out, offered.days()).flag(counted != null);
        return counted == null
                ? out
                : out.number(counted.days()).flag(counted.wholeDays()).flag(counted.byClock());
    }

    private static Tally.Offered offered(Unpacker in) {
        return new Tally.Offered(
                curve(in),
                List.of(),
                List.of(),
                in.flag() ? new TimeLeft(in.number(), in.flag(), in.flag(), false) : null,
                null);
    }

    private static boolean hasLog(Tally.Offered offered) {
        return isStated(offered)
                || offered.reported() != null
                || !offered.spells().isEmpty()
                || !offered.arrivals().isEmpty();
    }

    private static boolean isStated(Tally.Offered offered) {
        TimeLeft counted = offered.countedTo();
        return counted != null && counted.stated();
    }

    /**
     * Packs the log of offers. Times are in half days, so that noon is a small whole number. A fare is left out if it
     * equals the previous one.
     */
    private static Packer packLog(Packer out, Tally.Offered offered) {
        out.flag(isStated(offered)).count(offered.spells().size());
        double fare = 0;
        for (OfferLog.Spell spell : offered.spells()) {
            out.number(2 * spell.from())
                    .number(2 * spell.until())
                    .optionalNumber(spell.fare() == fare ? null : spell.fare());
            fare = spell.fare();
        }
        out.count(offered.arrivals().size());
        long order = 0;
        for (OfferLog.Arrival arrival : offered.arrivals()) {
            out.count(arrival.daysBefore())
                    .count(arrival.order() - order)
                    .optionalNumber(arrival.fare() == fare ? null : arrival.fare());
            order = arrival.order();
            fare = arrival.fare();
        }
        ReportedOffer reported = offered.reported();
        if (reported == null) {
            return out;
        }
        String classId = reported.classId();
        out.flag(reported.known()).flag(classId != null);
        return (classId == null ? out : out.text(classId))
                .number(reported.fare())
                .number(reported.asOf());
    }

    private static Tally.Offered withLog(Tally.Offered offered, Unpacker in) {
        boolean stated = in.flag();
        double fare = 0;
        List<OfferLog.Spell> spells = new ArrayList<>();
        for (int left = in.smallCount(); left > 0; left--) {
            double from = in.number() / 2;
            double until = in.number() / 2;
            fare = Objects.requireNonNullElse(in.optionalNumber(), fare);
            spells.add(new OfferLog.Spell(from, until, fare));
        }
        long order = 0;
        List<OfferLog.Arrival> arrivals = new ArrayList<>();
        for (int left = in.smallCount(); left > 0; left--) {
            int day = in.smallCount();
            order += in.count();
            fare = Objects.requireNonNullElse(in.optionalNumber(), fare);
            arrivals.add(new OfferLog.Arrival(day, order, fare));
        }
        TimeLeft counted = offered.countedTo();
        return new Tally.Offered(
                offered.days(),
                List.copyOf(spells),
                List.copyOf(arrivals),
                counted == null ? null : new TimeLeft(counted.days(), counted.wholeDays(), counted.byClock(), stated),
                in.hasMore()
                        ? new ReportedOffer(in.flag(), in.flag() ? in.text() : null, in.number(), in.number())
                        : null);
    }

    /** Reads a tally as it is stored. Convert it with {@link MissingFares} before using its fares. */
    public static Tally tally(Unpacker in) {
        return tally(in, new EmbeddedTwin());
    }

    public static Tally tally(Unpacker in, EmbeddedTwin twin) {
        Tally tally = new Tally(
                in.number(),
                asked(in),
                flow(in),
                flow(in),
                in.count(),
                new Tally.Outage(in.flag(), Objects.requireNonNullElse(in.optionalNumber(), -1.0), curve(in)),
                new Tally.Fares(MissingFares.amount(in), MissingFares.amount(in)),
                in.hasMore() ? offered(in) : Tally.Offered.NONE,
                in.hasMore() ? new Tally.Holds(in.count(), in.count(), in.count(), asked(in)) : Tally.Holds.NONE);
        twin.read(ValueFormat.TALLY, in);
        return in.hasMore() ? tally.with(withLog(tally.offered(), in)) : tally;
    }

    private static Packer pack(Packer out, Tally.Flow flow) {
        return pack(out.count(flow.units()), flow.curve());
    }

    private static Tally.Flow flow(Unpacker in) {
        return new Tally.Flow(in.count(), curve(in));
    }

    static Packer pack(Packer out, Curve curve) {
        out.count(curve.length());
        for (int span = 0; span < curve.length(); span++) {
            out.number(curve.get(span));
        }
        return out;
    }

    static Curve curve(Unpacker in) {
        double[] amounts = new double[in.smallCount()];
        for (int span = 0; span < amounts.length; span++) {
            amounts[span] = in.number();
        }
        return Curve.of(amounts);
    }
}
