package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the periods and classes that one request names can take it. Deadlines are compared with the time at which
 * the request was received.
 */
final class PeriodChecks {
    private final Lookup lookup;
    private final Timetable timetable;
    private final Ledger ledger;

    PeriodChecks(Lookup lookup) {
        this.lookup = lookup;
        ledger = lookup.ledger();
        timetable = lookup.model().timetable();
    }

    boolean anyClosed(List<String> periods) {
        for (String period : periods) {
            if (ledger.status(period).closed()) {
                return true;
            }
        }
        return false;
    }

    boolean anyOverdue(List<String> periods) {
        for (String period : periods) {
            if (timetable.isOverdue(period, lookup.received())) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether it is too late to change some periods, or to sell some parts in them. A request that is forced or was
     * decided elsewhere is too late only after a close.
     */
    boolean isTooLate(List<String> periods, List<Part> parts) {
        return anyClosed(periods)
                || (!lookup.isSettled() && (anyOverdue(periods) || first(parts, Reason.PERIOD_CLOSED) != null));
    }

    /** The refusal, if any period id looks like a date but is not a valid one, or is not in the schedule. */
    @Nullable
    Decision refuseUnknown(List<String> periods) {
        for (String id : periods) {
            Timetable.Period period = timetable.of(id);
            if (period.falseDate()) {
                return lookup.refuse(
                        Reason.INVALID,
                        "period is " + Names.quote(id) + ". There is no such date or time. Correct it.");
            }
            if (!period.exists() && !ledger.status(id).closed()) {
                return lookup.refuse(Reason.UNKNOWN_PERIOD, timetable.describeMissing(id));
            }
        }
        return null;
    }

    /** The refusal, if some parts are not on sale yet, or their periods cannot all be opened. */
    @Nullable
    Decision refuseToOpen(List<String> periods, List<Part> parts) {
        String early = lookup.isSettled() ? null : first(parts, Reason.NOT_ON_SALE);
        return early != null
                ? lookup.refuse(Reason.NOT_ON_SALE, timetable.describeEarly(early, lookup.received()))
                : refuseTooMany(periods);
    }

    @Nullable
    Decision refuseTooMany(List<String> periods) {
        int opening = 0;
        for (String period : periods) {
            opening += ledger.status(period) == PeriodStatus.UNOPENED ? 1 : 0;
        }
        int most = lookup.rules().mostOpenPeriods();
        return opening > 0 && ledger.openPeriods() + opening > most
                ? lookup.refuse(
                        Reason.TOO_MANY_PERIODS,
                        "At most " + Names.count(most, "period") + " may be open at once. Close those that are over.")
                : null;
    }

    /** The refusal, if the network lacks any part's class or ladder. */
    @Nullable
    Decision refuseUnknownClass(List<Part> parts) {
        for (Part part : parts) {
            Part asked = part.asAsked();
            if (lookup.model().classOf(asked) < 0) {
                return lookup.refuse(
                        Reason.UNKNOWN_CLASS,
                        "The network has no " + (asked.hasClass() ? "class " : "ladder ") + Names.quote(asked.classId())
                                + ".");
            }
        }
        return null;
    }

    private @Nullable String first(List<Part> parts, Reason reason) {
        for (int i = 0; timetable.restricts() && i < parts.size(); i++) {
            Part part = parts.get(i);
            if (timetable.refusal(part.period(), lookup.model().classOf(part), lookup.received()) == reason) {
                return part.period();
            }
        }
        return null;
    }
}
