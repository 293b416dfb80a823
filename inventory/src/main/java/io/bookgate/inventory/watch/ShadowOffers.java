package io.bookgate.inventory.watch;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.ledger.ReportedOffer;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Part;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Tracks which fare of one ladder the old system offers in one period, from the shop's reports and that system's
 * answers. {@link LadderOffers} counts the days for which each fare is offered. Sales are counted by interval of time
 * left. If a sale is made while the offer is unknown, the days of its interval are discarded, so that nothing is
 * learned from them.
 */
final class ShadowOffers {
    private final NetworkModel model;
    private final LadderOffers log;
    private final int ladder;
    private final TimeLeft now;
    private final ReportedOffer standing;

    ShadowOffers(Rulebook rules, LedgerDraft draft, String period, int ladder, TimeLeft now) {
        model = rules.termsFor(period).model();
        log = new LadderOffers(rules, draft, period);
        this.ladder = ladder;
        this.now = now;
        standing = requireNonNullElse(log.reported(ladder), ReportedOffer.UNKNOWN);
    }

    /** Records what is on offer, which may be nothing, and returns whether that has changed. */
    boolean report(@Nullable Part offered) {
        if (!now.isKnown() || isLate()) {
            return false;
        }
        if (standing.known()) {
            log.count(ladder, now);
        } else {
            log.begin(ladder, now);
        }
        ReportedOffer next = offered == null ? ReportedOffer.nothing(now.days()) : offerOf(offered);
        log.note(ladder, next);
        return !next.equals(standing.at(now.days()));
    }

    /** A part that names the ladder, at the class and fare on offer; null if it would not pay that, or none is known. */
    @Nullable
    Part priced(Part asked) {
        ReportedOffer offer = isLate() ? log.offerAt(ladder, now) : standing;
        String classId = offer.classId();
        Part.Choice choice = asked.choice();
        return classId == null || choice == null || offer.fare() > choice.maxFare() || !sells(classId)
                ? null
                : new Part(asked.period(), classId, asked.quantity(), offer.fare(), null, null, choice);
    }

    /** The old system has accepted a booking or a hold of this part. */
    void sold(Part part, Instant received) {
        if (!standing.known()) {
            grew();
        } else if (!now.isKnown()) {
            log.abandon(ladder, now);
        } else if (isLate()) {
            if (isGuessed(part) || log.offerAt(ladder, now).classId() == null) {
                log.skipSpan(ladder, now);
            }
        } else if (isGuessed(part)) {
            follow(ReportedOffer.nothing(now.days()), received);
            log.skipSpan(ladder, now);
        } else {
            follow(showsChange(part) ? offerOf(part) : standing.at(now.days()), received);
        }
    }

    /** More has been sold, in a way that says nothing of the offer. */
    void grew() {
        if (!standing.known()) {
            log.note(ladder, now.days() < standing.asOf() ? standing.at(now.days()) : standing);
            log.forgetSpan(ladder, now);
        }
    }

    /** The old system has refused this part. If it was one unit of what it offered, that offer has ended. */
    void refused(Part part, boolean alone, Instant received) {
        if (!standing.known()) {
            log.note(ladder, standing);
        } else if (now.isKnown() && !isLate()) {
            if (alone && part.quantity() == 1 && part.classId().equals(standing.classId()) && !isGuessed(part)) {
                follow(ReportedOffer.nothing(now.days()), received);
            } else {
                follow(standing, received);
            }
        }
    }

    private void follow(ReportedOffer next, Instant received) {
        log.count(ladder, now);
        log.note(ladder, next);
        log.noteArrival(ladder, now, received);
    }

    private boolean isLate() {
        return now.days() > standing.asOf();
    }

    /** Whether the part's class is only Bookgate's own choice, because the old system's is not known. */
    private boolean isGuessed(Part part) {
        return part.choice() != null && priced(part) == null;
    }

    /**
     * Whether this sale shows that the offer has changed. A party that was sold a more expensive class does not, since
     * the class on offer may just have had too few places.
     */
    private boolean showsChange(Part part) {
        String offered = standing.classId();
        return offered == null
                || !sells(offered)
                || (!offered.equals(part.classId()) && (part.quantity() == 1 || rank(part.classId()) < rank(offered)));
    }

    private ReportedOffer offerOf(Part part) {
        double listed = model.fare(model.classNumber(part.classId()));
        return ReportedOffer.of(part.classId(), requireNonNullElse(part.fare(), listed), now.days());
    }

    private boolean sells(String classId) {
        return log.stepOf(ladder, classId) >= 0;
    }

    private int rank(String classId) {
        return model.ladders().rank(model.classNumber(classId));
    }
}
