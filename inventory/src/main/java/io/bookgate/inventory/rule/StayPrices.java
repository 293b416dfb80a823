package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayWeeks;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The price of a whole stay: the bid prices of all its nights together. A stay's class depends on what it pays, and its
 * price on its class. So the least total that is accepted is sought band by band, and any higher one is accepted too.
 */
public final class StayPrices {
    private static final double CENTS = 100;

    /** Totals from here up are too large for a cent to change them. */
    private static final double LARGEST_TOTAL = 1e13;

    /** The least total in whole cents that would be accepted, or why none would. */
    public record Quote(
            @Nullable Double minTotal,
            @Nullable Reason reason,
            @Nullable String detail) {}

    private StayPrices() {}

    /** For a new stay at some moment, whatever its own price. It throws {@link InputException} as a booking is invalid. */
    public static Quote quote(Rulebook rules, Ledger ledger, Stay stay, Instant now) {
        Stays stays = requireNonNull(rules.network().stays());
        StayRule.checkLength(stays, stay.nights());
        List<Part> parts = StayWeeks.parts(stays, stay);
        LocalDate open = PastNights.firstOpen(rules, ledger, parts, now);
        if (stay.arrival().isBefore(open)) {
            return new Quote(null, Reason.PERIOD_CLOSED, PastNights.describe(open));
        }
        String breach = StayRestrictions.breach(rules, List.of(), parts);
        return breach != null ? new Quote(null, Reason.OVERRIDE, breach) : unrestricted(rules, ledger, stay, now);
    }

    /** The same by the ceilings and the controls alone, whatever restricts its nights. */
    public static Quote unrestricted(Rulebook rules, Ledger ledger, Stay stay, Instant now) {
        Request asking = Request.Close.of(rules.network().id(), StayWeeks.period(stay.arrival()));
        return least(new Posting(rules, ledger, asking, now), stay);
    }

    /** Why a new stay is refused, or null. The offer is that of its parts. */
    static @Nullable Reason judge(Posting posting, List<Part> parts, Offer offer) {
        if (StayRestrictions.breach(posting.rules(), List.of(), parts) != null) {
            return Reason.OVERRIDE;
        }
        if (offer.refusal() != null || Terms.covers(offer.value(), offer.price())) {
            return offer.refusal();
        }
        Double least = least(posting, StayWeeks.stay(parts)).minTotal();
        return posting.figures().pays(offer.value(), least == null ? Double.POSITIVE_INFINITY : least);
    }

    private static Quote least(Posting posting, Stay stay) {
        Stays stays = requireNonNull(posting.rules().network().stays());
        Reason refusal = Reason.BID_PRICE;
        for (double rate : StayWeeks.bandStarts(stays.roomType(stay.roomType()))) {
            // A rate on the very edge of a band may be rounded into the one below.
            double start = Math.ceil(CENTS * rate * (1 + 1e-9) * stay.nights() * stay.rooms()) / CENTS;
            if (start > LARGEST_TOTAL) {
                break;
            }
            List<Part> parts = at(stays, stay, start);
            Offer offer = Offer.of(posting, parts);
            double total = Math.max(start, roundedUp(offer.price()));
            if (offer.refusal() == null
                    && total <= LARGEST_TOTAL
                    && at(stays, stay, total)
                            .get(0)
                            .classId()
                            .equals(parts.get(0).classId())) {
                return new Quote(total, null, null);
            }
            refusal = requireNonNullElse(offer.refusal(), Reason.BID_PRICE);
        }
        return new Quote(null, refusal, null);
    }

    private static List<Part> at(Stays stays, Stay stay, double total) {
        return StayWeeks.parts(
                stays, Stay.atTotal(stay.roomType(), stay.arrival(), stay.nights(), stay.rooms(), total));
    }

    /** To whole cents. The allowance is well within that by which a fare may fall short and still be a tie. */
    private static double roundedUp(double price) {
        return Math.ceil(CENTS * price * (1 - 1e-13)) / CENTS;
    }
}
