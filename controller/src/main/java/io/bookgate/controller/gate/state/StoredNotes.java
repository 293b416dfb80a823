package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.DailyGains;
import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Pickup;
import io.bookgate.analysis.books.Takings;
import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Space;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes {@link PeriodNotes}. When a period is freed, its closing and its final figures are appended to its
 * status entry (the marker), which is not swept.
 */
public final class StoredNotes {
    private StoredNotes() {}

    public static PeriodNotes read(Entries entries, long ledger, String period) {
        Unpacker marker = entries.get(LedgerKeys.status(ledger, period), ValueFormat.PERIOD_STATUS);
        if (marker == null) {
            return PeriodNotes.NONE;
        }
        PeriodStatus status = CounterFormat.status(marker);
        if (status == PeriodStatus.FREED) {
            return ofFreed(marker);
        }
        byte[] prefix = LedgerKeys.period(ledger, period);
        Unpacker closing = status.closed() ? entries.get(closingKey(prefix), ValueFormat.EXPECTATION) : null;
        Map<String, DailyGains> gains = new HashMap<>();
        entries.forEach(
                gainsKeys(prefix).bytes(),
                ValueFormat.DAILY_GAINS,
                (key, value) -> gains.put(key.name(), gains(value)));
        return new PeriodNotes(
                pickup(entries.get(pickupKey(prefix), ValueFormat.PICKUP)),
                gains,
                closing == null ? null : closing(closing),
                null);
    }

    /** Reads what follows the status in a period's marker. */
    static PeriodNotes ofFreed(Unpacker marker) {
        return marker.hasMore()
                ? new PeriodNotes(Pickup.NONE, Map.of(), marker.flag() ? closing(marker) : null, figures(marker))
                : PeriodNotes.NONE;
    }

    /** Notes that a period has just closed. */
    public static void closed(PartitionStore store, NetworkSnapshot snapshot, String period, long now) {
        Controls controls = snapshot.rulebook().controlsFor(period);
        PeriodNotes.Closing closing = new PeriodNotes.Closing(
                Instant.ofEpochMilli(now),
                controls == null ? null : controls.expectedDemand(),
                controls == null ? null : controls.expectedRevenue());
        store.put(
                closingKey(LedgerKeys.period(snapshot.ledger(), period)),
                pack(Packer.value(ValueFormat.EXPECTATION), closing));
    }

    /** Frees a closed period but for its final figures, and returns the prefix of the entries that are to be swept. */
    public static byte[] free(PartitionState state, NetworkSnapshot snapshot, String period) {
        state.flush();
        Entries entries = state.store().entries();
        PeriodView books = LedgerEntries.view(entries, snapshot, period);
        PeriodNotes.Closing closing = read(entries, snapshot.ledger(), period).closing();
        FinalFigures figures =
                FinalFigures.of(snapshot.rulebook().termsFor(period).model(), books);
        return free(state, snapshot, period, closing, figures);
    }

    /** Frees a period, and keeps the given final figures instead of those of its counters. */
    public static byte[] free(
            PartitionState state,
            NetworkSnapshot snapshot,
            String period,
            PeriodNotes.@Nullable Closing closing,
            FinalFigures figures) {
        byte[] prefix = state.ledger(snapshot).free(period);
        Packer marker = CounterFormat.pack(PeriodStatus.FREED).flag(closing != null);
        state.store()
                .put(
                        LedgerKeys.status(snapshot.ledger(), period),
                        pack(closing == null ? marker : pack(marker, closing), figures));
        return prefix;
    }

    private static byte[] closingKey(byte[] period) {
        return LedgerKeys.counters(period).tag('x').bytes();
    }

    private static Packer pack(Packer out, PeriodNotes.Closing closing) {
        return out.count(closing.at().toEpochMilli())
                .optionalNumber(closing.expectedDemand())
                .optionalNumber(closing.expectedRevenue());
    }

    private static Packer pack(Packer out, FinalFigures figures) {
        out.number((double) figures.sold())
                .number(figures.revenue())
                .count(figures.demand())
                .flag(figures.censored());
        CounterFormat.pack(CounterFormat.pack(out, figures.asked()), figures.gained());
        out.text(figures.fullest())
                .number(figures.load().weight())
                .number(figures.load().volume());
        out.count(figures.shown().size());
        figures.shown().forEach((id, units) -> out.text(id).number(units));
        out.count(figures.capacities().size());
        figures.capacities().forEach((id, own) -> {
            Space space = requireNonNull(own.capacity());
            out.text(id).number(space.in(0)).optionalNumber(space.dimensions() == 1 ? null : space.in(1));
        });
        if (!figures.paid().isEmpty() || !figures.gainedBy().isEmpty()) {
            out.count(figures.paid().size());
            figures.paid().forEach((id, fare) -> out.text(id).number(fare));
        }
        if (!figures.gainedBy().isEmpty()) {
            out.count(figures.gainedBy().size());
            figures.gainedBy().forEach((id, gained) -> CounterFormat.pack(out.text(id), gained));
            out.count(figures.takings().size());
            figures.takings()
                    .forEach((id, took) ->
                            out.text(id).number((double) took.units()).number(took.fares()));
        }
        return out;
    }

    static Packer pack(Pickup pickup) {
        Packer out = Packer.value(ValueFormat.PICKUP);
        long before = 0;
        for (Pickup.Gain gain : pickup.hours()) {
            out.count(gain.hour() - before).number((double) gain.units()).number(gain.revenue());
            before = gain.hour();
        }
        return out;
    }

    private static PeriodNotes.Closing closing(Unpacker in) {
        return new PeriodNotes.Closing(Instant.ofEpochMilli(in.count()), in.optionalNumber(), in.optionalNumber());
    }

    private static FinalFigures figures(Unpacker in) {
        return new FinalFigures(
                (long) in.number(),
                in.number(),
                in.count(),
                in.flag(),
                CounterFormat.curve(in),
                CounterFormat.curve(in),
                in.text(),
                new Load(in.number(), in.number()),
                map(in, Unpacker::number),
                map(in, own -> FinalFigures.capacity(own.number(), own.optionalNumber())),
                in.hasMore() ? map(in, Unpacker::number) : Map.of(),
                in.hasMore() ? map(in, CounterFormat::curve) : Map.of(),
                in.hasMore() ? map(in, own -> new Takings((long) own.number(), own.number())) : Map.of());
    }

    private static <T> Map<String, T> map(Unpacker in, Function<Unpacker, T> value) {
        Map<String, T> map = new TreeMap<>();
        for (int left = in.smallCount(); left > 0; left--) {
            map.put(in.text(), value.apply(in));
        }
        return map;
    }

    static Pickup pickup(@Nullable Unpacker in) {
        List<Pickup.Gain> hours = new ArrayList<>();
        for (long hour = 0; in != null && in.hasMore(); ) {
            hour += in.count();
            hours.add(new Pickup.Gain(hour, (long) in.number(), in.number()));
        }
        return new Pickup(hours);
    }

    static Packer pack(DailyGains gains) {
        Packer out = Packer.value(ValueFormat.DAILY_GAINS).count(gains.latest());
        gains.units().forEach(units -> out.number((double) units));
        return out;
    }

    static DailyGains gains(@Nullable Unpacker in) {
        if (in == null) {
            return DailyGains.NONE;
        }
        long latest = in.count();
        List<Long> units = new ArrayList<>();
        while (in.hasMore()) {
            units.add((long) in.number());
        }
        return new DailyGains(latest, units);
    }

    /** The prefix of a period's daily gains. A class's id completes the key. */
    static Packer gainsKeys(byte[] period) {
        return LedgerKeys.counters(period).tag('g');
    }

    static byte[] pickupKey(byte[] period) {
        return LedgerKeys.counters(period).tag('u').bytes();
    }
}
