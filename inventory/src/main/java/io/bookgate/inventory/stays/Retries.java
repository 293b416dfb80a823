package io.bookgate.inventory.stays;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells a retry from a different request with the same id, by comparing it with the stay that was answered. */
final class Retries {
    private Retries() {}

    /**
     * Whether a booking request asks for the stay that was answered. A stay that was {@code settled} elsewhere may have
     * been booked without its first nights, which were past.
     */
    static boolean isSameStay(StayRequest.Details asked, List<Part> answered, boolean settled, PastNights past) {
        Stay first = Stay.of(answered);
        Stay again = asked.stay(Stays.RoomType.of(first.roomType(), 0, 0, 1));
        int cut = again.nights() - first.nights();
        boolean priced =
                asked.rate() != null || asked.total() != null || !asked.rates().isEmpty();
        return (cut == 0
                        || (cut > 0
                                && settled
                                && past.includes(first.arrival().minusDays(1).toString())))
                && again.departure().equals(first.departure())
                && again.rooms() == first.rooms()
                && (asked.roomType() == null || asked.roomType().equals(first.roomType()))
                && (!priced
                        || IntStream.range(0, first.nights())
                                .allMatch(night -> StayChange.isNear(again.rateOf(cut + night), first.rateOf(night))));
    }

    /**
     * Whether an amendment asks for the result that was answered. Past nights are not compared, since the change may
     * not have applied to them.
     */
    static boolean isSameChange(StayRequest.Details change, List<Part> answered, PastNights past) {
        Stay result = Stay.of(answered);
        boolean over = answered.stream().allMatch(past::includes);
        return (change.arrival() == null || change.arrival().equals(result.arrival()))
                && (change.nights() == null || change.nights() == result.nights())
                && (past.includes(answered.get(answered.size() - 1)) || endsAs(change, result))
                && (over || change.total() == null || StayChange.isNear(change.total(), result.total()))
                && (change.rates().isEmpty() || hasRates(change.rates(), answered, past));
    }

    private static boolean endsAs(StayRequest.Details change, Stay result) {
        return (change.roomType() == null || change.roomType().equals(result.roomType()))
                && (change.rooms() == null || change.rooms() == result.rooms())
                && (change.rate() == null || StayChange.isNear(change.rate(), result.rate()));
    }

    private static boolean hasRates(List<Double> rates, List<Part> nights, PastNights past) {
        return rates.size() == nights.size()
                && IntStream.range(0, rates.size())
                        .allMatch(night -> past.includes(nights.get(night))
                                || StayChange.isNear(
                                        rates.get(night),
                                        requireNonNullElse(nights.get(night).fare(), 0.0)));
    }
}
