package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Counted;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.Spans;
import io.bookgate.inventory.watch.SaleWatch;
import io.bookgate.schemas.Part;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The arithmetic of the counters: what booking, holding and giving back do to tallies and cells, in a draft. */
final class Posting {
    private final Lookup lookup;
    private final LedgerDraft draft;
    private final SaleWatch watch;

    Posting(Lookup lookup, LedgerDraft draft) {
        this.lookup = lookup;
        this.draft = draft;
        watch = lookup.watch(draft);
    }

    SaleWatch watch() {
        return watch;
    }

    /** Opens the periods of these parts if needed, and tells the watch that their books may change. */
    void open(List<Part> parts) {
        for (String period : lookup.periods(parts)) {
            PeriodStatus status = draft.status(period);
            if (!status.closed()) {
                watch.mayChange(period);
            }
            if (status == PeriodStatus.UNOPENED) {
                draft.put(period, PeriodStatus.OPEN);
            }
        }
        // Use the units of all parts, since parts that share seats may fill them together.
        int units = 0;
        for (Part part : parts) {
            units += part.quantity();
        }
        for (Part part : parts) {
            watch.mayChange(part.period(), lookup.model().classOf(part), units);
        }
    }

    /**
     * Takes one thing off the books as if it had not been sold, and puts another on. Either may be null. Within one
     * tally, only the difference counts as booked or cancelled.
     */
    void exchange(@Nullable Counted old, @Nullable Counted taken) {
        if (old != null && taken != null && Key.tallyOf(old).equals(Key.tallyOf(taken))) {
            int more = taken.part().quantity() - old.part().quantity();
            change(
                    taken,
                    tally -> tally.move(more, taken.units() - old.units(), span(taken))
                            .pay(-old.fares(), 0)
                            .pay(taken.fares(), 0));
        } else {
            if (old != null) {
                change(
                        old,
                        tally -> tally.move(-old.part().quantity(), -old.units(), span(old))
                                .pay(-old.fares(), 0));
            }
            if (taken != null) {
                change(
                        taken,
                        tally -> tally.move(taken.part().quantity(), taken.units(), span(taken))
                                .pay(taken.fares(), 0));
            }
        }
        occupy(old, -1);
        occupy(taken, 1);
    }

    /** Gives back what a booking had. Its fares remain in the revenue, less their refund. */
    void cancel(Counted old) {
        change(
                old,
                tally -> tally.move(-old.part().quantity(), -old.units(), span(old))
                        .pay(0, old.fares()));
        occupy(old, -1);
    }

    void countDemand(Counted asked, int quantity, boolean accepted) {
        if (quantity > 0 && isDemand(asked, accepted)) {
            change(asked, tally -> tally.with(plus(tally.asked(), asked, quantity, span(asked))));
        }
    }

    /** Counts something as a no-show or, with a sign of -1, takes that back. */
    void countNoShow(Counted missed, int sign) {
        Part part = missed.part();
        PeriodStatus status = draft.status(part.period());
        if (status != PeriodStatus.FREED) {
            change(missed, tally -> tally.miss(sign * part.quantity()).pay(0, sign * missed.fares()));
            if (status.closed()) {
                draft.aggregateIsDue(part.period());
            }
        }
    }

    /** Enters a hold. Until it is confirmed, it takes space and has a fare, but counts as neither a sale nor demand. */
    void hold(Counted held) {
        change(held, tally -> tally.with(tally.holds().plus(held.part().quantity(), 0, 0), held.units()));
        occupy(held, 1);
    }

    void refuseHold(Counted asked) {
        if (isDemand(asked, false)) {
            change(asked, tally -> {
                Tally.Holds holds = tally.holds();
                Tally.Asked refused = plus(holds.refused(), asked, asked.part().quantity(), span(asked));
                return tally.with(new Tally.Holds(holds.live(), holds.confirmed(), holds.lapsed(), refused), 0);
            });
        }
    }

    /** Enters a confirmed hold. It counts as demand and as a sale in the span in which the hold was asked for. */
    void confirm(Counted held, int span) {
        int quantity = held.part().quantity();
        change(
                held,
                tally -> tally.with(tally.holds().plus(-quantity, quantity, 0), 0)
                        .with(plus(tally.asked(), held, quantity, span))
                        .move(quantity, 0, span)
                        .pay(held.fares(), 0));
    }

    void lapse(Counted held) {
        int quantity = held.part().quantity();
        change(held, tally -> tally.with(tally.holds().plus(-quantity, 0, quantity), -held.units()));
        occupy(held, -1);
    }

    /**
     * The span of time left, in the period of {@code counted}, in which the request was made; -1 if that is unknown.
     */
    int span(Counted counted) {
        double days = lookup.daysBefore(counted.part().period());
        return Double.isNaN(days) ? -1 : Spans.of(days, lookup.model().network().horizonDays());
    }

    /** Where only sales are observed, the few rejections that do arrive would be a biased sample, and are left out. */
    private boolean isDemand(Counted asked, boolean accepted) {
        return accepted || !watch.seesSalesOnly(lookup.model().classOf(asked.part()));
    }

    private Tally.Asked plus(Tally.Asked before, Counted asked, int quantity, int span) {
        Part part = asked.part();
        if (asked instanceof Stretch run) {
            return before.plus(quantity, requireNonNull(part.fare()), span, run.length());
        }
        return before.plus(
                quantity,
                lookup.sells(part.classId())
                        ? lookup.claim(part).relativeFare(lookup.terms(part).model())
                        : 1,
                span);
    }

    private void change(Counted counted, UnaryOperator<Tally> change) {
        Key<Tally> key = Key.tallyOf(counted);
        draft.put(key, change.apply(draft.tally(key)));
    }

    private void occupy(@Nullable Counted counted, int sign) {
        if (counted instanceof Allocation allocation) {
            draft.occupy(allocation, sign);
        }
    }
}
