package io.bookgate.inventory.stays;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.rule.Quote;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The least total in whole cents for which a new stay would be accepted, or why it would not be at any price. It is the
 * sum of the floors of its nights.
 *
 * @param roomsThatFit on a refusal for lack of room, how many rooms could be booked for all those nights
 */
public record StayQuote(
        @Nullable Double minTotal,
        @Nullable Reason reason,
        @Nullable String detail,
        @Nullable Integer roomsThatFit) {

    /** Quotes a stay, ignoring its own price. It throws {@link InputException} if a booking of it would be invalid. */
    public static StayQuote of(Rulebook rules, Ledger ledger, Stay stay, Instant now) {
        requireNonNull(rules.network().stays()).roomType(stay.roomType());
        checkLength(rules, stay.nights());
        List<Part> nights = stay.parts();
        PastNights past = new PastNights(rules, ledger, now);
        if (nights.stream().anyMatch(past::includes)) {
            return new StayQuote(null, Reason.PERIOD_CLOSED, past.describe(nights), null);
        }
        Timetable timetable = rules.model().timetable();
        String last = nights.get(nights.size() - 1).period();
        if (timetable.refusal(last, -1, now) == Reason.NOT_ON_SALE) {
            return new StayQuote(null, Reason.NOT_ON_SALE, timetable.describeEarly(last, now), null);
        }
        Quote quote = Quote.of(rules, ledger, nights, now);
        Reason obstacle = quote.obstacle();
        if (obstacle == null) {
            return new StayQuote(Terms.inCents(quote.price()), null, null, null);
        } else if (obstacle == Reason.OVERRIDE) {
            return new StayQuote(null, obstacle, StayAnswers.restriction(rules, List.of(), nights, false), null);
        }
        int fit = roomsThatFit(rules, ledger, stay, now);
        String detail = fit == 0
                ? "No room is left for all these nights."
                : fit + (fit == 1 ? " room" : " rooms") + " would fit on all these nights.";
        return new StayQuote(null, obstacle, detail, fit);
    }

    private static int roomsThatFit(Rulebook rules, Ledger ledger, Stay stay, Instant now) {
        int fit = 0;
        for (int tooMany = stay.rooms(); tooMany - fit > 1; ) {
            int rooms = (fit + tooMany) >>> 1;
            List<Part> fewer = Stay.atRate(stay.roomType(), stay.arrival(), stay.nights(), rooms, 0)
                    .parts();
            if (Quote.of(rules, ledger, fewer, now).obstacle() == null) {
                fit = rooms;
            } else {
                tooMany = rooms;
            }
        }
        return fit;
    }

    /** What one room is worth for one night, in whole cents, whatever restricts it; null if none is left. */
    public static @Nullable Double floor(Availability night, int roomType) {
        double price = night.room(roomType) >= 1 ? night.bidPrice(roomType) : Double.POSITIVE_INFINITY;
        return Double.isFinite(price) ? price : null;
    }

    static void checkLength(Rulebook rules, int nights) {
        int most = rules.model().products().longest();
        if (nights > most) {
            throw new InputException(
                    "nights is " + nights + ". Ask for at most " + most + ", or raise the network's maxNights.");
        }
    }
}
