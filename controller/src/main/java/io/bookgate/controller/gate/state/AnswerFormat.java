package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.migration.EmbeddedTwin;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of bookings and amendments. A part's period is left out if it is the same as the entry's. The
 * optional fields come last, in this order: the ladders that the parts named, unit fares, a hold and a run.
 */
public final class AnswerFormat {
    /** A reason is stored as its place in this list, so the list only ever grows at its end. */
    public static final List<Reason> REASONS = List.of(
            Reason.INVALID,
            Reason.UNKNOWN_NETWORK,
            Reason.ID_CONFLICT,
            Reason.PERIOD_CLOSED,
            Reason.TOO_MANY_PERIODS,
            Reason.UNKNOWN_CLASS,
            Reason.UNKNOWN_BOOKING,
            Reason.CANCELLED_FIRST,
            Reason.OVERRIDE,
            Reason.CEILING,
            Reason.LIMIT,
            Reason.BID_PRICE,
            Reason.UNKNOWN_PERIOD,
            Reason.NOT_ON_SALE,
            Reason.HOLD_EXPIRED,
            Reason.HOLD_CONFIRMED,
            Reason.ELSEWHERE,
            Reason.ANSWER_EXPIRED);

    private static final List<CheckoutHold.State> STATES = List.of(CheckoutHold.State.values());

    private AnswerFormat() {}

    public static Packer pack(String period, Booking booking) {
        Packer out = Packer.value(ValueFormat.BOOKING);
        pack(out, period, booking.booked());
        pack(out, period, booking.cancelled());
        out.count(booking.allocations().size());
        for (Allocation allocation : booking.allocations()) {
            pack(out, period, allocation.part());
            pack(out, allocation.route());
            out.number(allocation.units()).number(allocation.weight()).number(allocation.volume());
        }
        out.flag(booking.noShow());
        booking.allocations().forEach(allocation -> out.number(allocation.fares()));
        CheckoutHold hold = booking.hold();
        Stretch run = booking.run();
        if (hold != null || run != null || anyAdded(booking.booked()) || anyAdded(booking.cancelled())) {
            List<Part> parts = new ArrayList<>(parts(booking.booked()));
            parts.addAll(parts(booking.cancelled()));
            parts.addAll(booking.parts());
            parts.forEach(part -> pack(out, part.choice()));
            packUnitFares(out, booking.booked());
            packUnitFares(out, booking.cancelled());
            out.flag(hold != null);
            if (hold != null) {
                out.tag(STATES.indexOf(hold.state()))
                        .count(hold.expiresAt().toEpochMilli())
                        .count(hold.spans().size());
                hold.spans().forEach(span -> out.tag(span + 1));
            }
            EmbeddedTwin.none(out);
            if (run != null) {
                pack(out, period, run.part());
                out.count(run.length());
            }
        }
        return out;
    }

    private static boolean anyAdded(@Nullable Answer answer) {
        for (int i = 0; answer != null && i < answer.parts().size(); i++) {
            Decision.Routed routed = answer.parts().get(i);
            if (routed.part().choice() != null || routed.unitFare() != null) {
                return true;
            }
        }
        return false;
    }

    private static void packUnitFares(Packer out, @Nullable Answer answer) {
        if (answer != null) {
            answer.parts().forEach(routed -> out.optionalNumber(routed.unitFare()));
        }
    }

    private static @Nullable Answer withUnitFares(@Nullable Answer answer, Unpacker in) {
        return in.hasMore()
                ? map(answer, routed -> new Decision.Routed(routed.part(), routed.route(), in.optionalNumber()))
                : answer;
    }

    private static @Nullable Answer map(@Nullable Answer answer, UnaryOperator<Decision.Routed> change) {
        return answer == null
                ? null
                : new Answer(answer.parts().stream().map(change).toList(), answer.reason(), answer.limitsVersion());
    }

    private static List<Part> parts(@Nullable Answer answer) {
        return answer == null
                ? List.of()
                : answer.parts().stream().map(Decision.Routed::part).toList();
    }

    private static void pack(Packer out, Part.@Nullable Choice choice) {
        out.flag(choice != null);
        if (choice != null) {
            out.text(choice.ladder()).number(choice.maxFare());
        }
    }

    private static Part withChoice(Part part, Unpacker in) {
        return in.flag()
                ? new Part(
                        part.period(),
                        part.classId(),
                        part.quantity(),
                        part.fare(),
                        null,
                        null,
                        new Part.Choice(in.text(), in.number()))
                : part;
    }

    private static @Nullable Answer withChoices(@Nullable Answer answer, Unpacker in) {
        return map(answer, routed -> new Decision.Routed(withChoice(routed.part(), in), routed.route(), null));
    }

    /** Reads a booking as it is stored. Convert it with {@link MissingFares} before using its fares. */
    public static Booking booking(String period, Unpacker in) {
        return booking(period, in, new EmbeddedTwin());
    }

    public static Booking booking(String period, Unpacker in, EmbeddedTwin twin) {
        Answer booked = answer(period, in);
        Answer cancelled = answer(period, in);
        List<Allocation> allocations = list(
                in.smallCount(),
                () -> new Allocation(
                        part(period, in),
                        list(in.smallCount(), in::text),
                        in.number(),
                        in.number(),
                        in.number(),
                        Double.NaN));
        boolean noShow = in.flag();
        allocations.replaceAll(allocation -> allocation.soldFor(MissingFares.amount(in)));
        if (in.hasMore()) {
            booked = withChoices(booked, in);
            cancelled = withChoices(cancelled, in);
            allocations.replaceAll(allocation -> allocation.of(withChoice(allocation.part(), in)));
        }
        booked = withUnitFares(booked, in);
        cancelled = withUnitFares(cancelled, in);
        CheckoutHold hold = in.hasMore() && in.flag()
                ? new CheckoutHold(
                        STATES.get(in.tag()),
                        Instant.ofEpochMilli(in.count()),
                        list(in.smallCount(), () -> in.tag() - 1))
                : null;
        twin.read(ValueFormat.BOOKING, in);
        Stretch run = in.hasMore() ? new Stretch(part(period, in), in.smallCount()) : null;
        return new Booking(booked, cancelled, allocations, noShow, hold, run);
    }

    public static Packer pack(String period, Amendment amendment) {
        Request.Change change = amendment.change();
        Packer out = Packer.value(ValueFormat.AMENDMENT)
                .text(Objects.requireNonNullElse(change.classId(), ""))
                .count(Objects.requireNonNullElse(change.quantity(), 0))
                .optionalNumber(change.fare())
                .optionalNumber(change.weight())
                .optionalNumber(change.volume());
        pack(out, period, amendment.answer());
        if (!change.parts().isEmpty() || anyAdded(amendment.answer())) {
            out.flag(change.force()).count(change.parts().size());
            change.parts().forEach(part -> {
                pack(out, period, part);
                pack(out, part.choice());
            });
            packUnitFares(out, amendment.answer());
        }
        return out;
    }

    /** The amendment with shadow mode's answer in place of the real one. Only the reason of that answer is stored. */
    static Amendment advised(Amendment given, Unpacker advice) {
        Answer answer = given.answer();
        return new Amendment(given.change(), new Answer(answer.parts(), reason(advice.tag()), answer.limitsVersion()));
    }

    static Amendment amendment(String period, Unpacker in) {
        String classId = in.text();
        int quantity = in.smallCount();
        Double fare = in.optionalNumber();
        Double weight = in.optionalNumber();
        Double volume = in.optionalNumber();
        Answer answer = answer(period, in);
        boolean force = in.hasMore() && in.flag();
        List<Part> parts = list(in.hasMore() ? in.smallCount() : 0, () -> withChoice(part(period, in), in));
        Request.Change change = new Request.Change(
                classId.isEmpty() ? null : classId,
                quantity == 0 ? null : quantity,
                fare,
                weight,
                volume,
                parts,
                force);
        answer = requireNonNull(withUnitFares(answer, in));
        return new Amendment(change, answer);
    }

    private static int tag(@Nullable Reason reason) {
        return reason == null ? 0 : REASONS.indexOf(reason) + 1;
    }

    private static @Nullable Reason reason(int tag) {
        return tag == 0 ? null : REASONS.get(tag - 1);
    }

    private static void pack(Packer out, String period, @Nullable Answer answer) {
        out.flag(answer != null);
        if (answer == null) {
            return;
        }
        out.tag(tag(answer.reason()));
        out.count(answer.limitsVersion()).count(answer.parts().size());
        for (Decision.Routed routed : answer.parts()) {
            pack(out, period, routed.part());
            out.flag(routed.route() != null);
            if (routed.route() != null) {
                pack(out, routed.route());
            }
        }
    }

    private static @Nullable Answer answer(String period, Unpacker in) {
        if (!in.flag()) {
            return null;
        }
        int reason = in.tag();
        long version = in.count();
        List<Decision.Routed> parts = list(
                in.smallCount(),
                () -> new Decision.Routed(part(period, in), in.flag() ? list(in.smallCount(), in::text) : null, null));
        return new Answer(parts, reason(reason), version);
    }

    private static void pack(Packer out, String period, Part part) {
        out.text(part.period().equals(period) ? "" : part.period())
                .text(part.classId())
                .count(part.quantity())
                .optionalNumber(part.fare())
                .optionalNumber(part.weight())
                .optionalNumber(part.volume());
    }

    private static Part part(String period, Unpacker in) {
        String own = in.text();
        return new Part(
                own.isEmpty() ? period : own,
                in.text(),
                in.smallCount(),
                in.optionalNumber(),
                in.optionalNumber(),
                in.optionalNumber(),
                null);
    }

    private static void pack(Packer out, List<String> route) {
        out.count(route.size());
        route.forEach(out::text);
    }

    private static <T> List<T> list(int size, Supplier<T> next) {
        List<T> list = new ArrayList<>(size);
        while (list.size() < size) {
            list.add(next.get());
        }
        return list;
    }
}
