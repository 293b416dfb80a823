package io.bookgate.controller.migration.hotels;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.migration.WeeklyCurves;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.schemas.Reason;
import java.time.LocalDate;

/** The arithmetic by which weeks' tallies become those of nights and of products. */
final class NightlyTallies {
    private NightlyTallies() {}

    /**
     * What a weekly class adds to its room type on one of its nights. Its times off sale are left behind.
     *
     * @param relative its band's rate as a multiple of the room type's
     */
    static Tally ofNight(Tally weekly, LocalDate night, int nights, double relative) {
        Tally.Holds holds = weekly.holds();
        return new Tally(
                weekly.sold(),
                of(weekly.asked(), night, relative),
                of(weekly.booked(), night),
                of(weekly.cancelled(), night),
                weekly.noShows(),
                Tally.Outage.NONE,
                new Tally.Fares(
                        weekly.fares().accepted() / nights, weekly.fares().absent() / nights),
                Tally.Offered.NONE,
                new Tally.Holds(holds.live(), holds.confirmed(), holds.lapsed(), of(holds.refused(), night, relative)));
    }

    private static Tally.Asked of(Tally.Asked weekly, LocalDate night, double relative) {
        return new Tally.Asked(
                of(weekly.flow(), night),
                weekly.requests(),
                weekly.value() * relative,
                weekly.valueSquares() * relative * relative,
                0,
                Curve.EMPTY);
    }

    private static Tally.Flow of(Tally.Flow weekly, LocalDate night) {
        return new Tally.Flow(weekly.units(), WeeklyCurves.of(night, weekly.curve()));
    }

    /**
     * What a stay adds to its product. A booking does not say when it was made, so it takes its share of the curves of
     * the weekly class that it began in.
     *
     * @param countsRefusals false where only sales are demand
     */
    static Tally ofRun(Booking booking, Stretch run, Tally weekly, boolean countsRefusals) {
        int rooms = run.part().quantity();
        Reason refusal = requireNonNull(booking.booked()).reason();
        CheckoutHold hold = booking.hold();
        if (refusal != null && (refusal == Reason.PERIOD_CLOSED || !countsRefusals)) {
            return Tally.NONE;
        } else if (refusal != null) {
            return hold == null
                    ? Tally.NONE.with(asked(run, weekly.asked()))
                    : Tally.NONE.with(
                            new Tally.Holds(0, 0, 0, asked(run, weekly.holds().refused())), 0);
        } else if (booking.isHeld()) {
            return Tally.NONE.with(Tally.Holds.NONE.plus(rooms, 0, 0), rooms);
        } else if (hold != null && hold.state() != CheckoutHold.State.CONFIRMED) {
            return Tally.NONE.with(Tally.Holds.NONE.plus(0, 0, rooms), 0);
        }
        return new Tally(
                booking.live() ? rooms : 0,
                asked(run, weekly.asked()),
                share(run, weekly.booked()),
                booking.live() ? Tally.Flow.NONE : share(run, weekly.cancelled()),
                booking.noShow() ? rooms : 0,
                Tally.Outage.NONE,
                Tally.Fares.NONE,
                Tally.Offered.NONE,
                Tally.Holds.NONE.plus(0, hold == null ? 0 : rooms, 0));
    }

    private static Tally.Asked asked(Stretch run, Tally.Asked weekly) {
        Tally.Flow flow = share(run, weekly.flow());
        double rate = requireNonNull(run.part().fare());
        double rooms = run.units();
        return new Tally.Asked(
                flow, 1, rooms * rate, rooms * rate * rate, rooms * run.length(), Curve.EMPTY.plus(flow.curve(), rate));
    }

    private static Tally.Flow share(Stretch run, Tally.Flow weekly) {
        Curve all = WeeklyCurves.of(LocalDate.parse(run.part().period()), weekly.curve());
        return new Tally.Flow(
                run.part().quantity(), Curve.EMPTY.plus(all, run.units() / (double) Math.max(1, weekly.units())));
    }

    static Tally sum(Tally one, Tally other) {
        Tally.Holds holds = one.holds()
                .plus(
                        other.holds().live(),
                        other.holds().confirmed(),
                        other.holds().lapsed());
        return new Tally(
                one.sold() + other.sold(),
                one.asked().plus(other.asked(), 1),
                sum(one.booked(), other.booked()),
                sum(one.cancelled(), other.cancelled()),
                one.noShows() + other.noShows(),
                Tally.Outage.NONE,
                one.pay(other.fares().accepted(), other.fares().absent()).fares(),
                Tally.Offered.NONE,
                new Tally.Holds(
                        holds.live(),
                        holds.confirmed(),
                        holds.lapsed(),
                        holds.refused().plus(other.holds().refused(), 1)));
    }

    private static Tally.Flow sum(Tally.Flow one, Tally.Flow other) {
        return new Tally.Flow(one.units() + other.units(), one.curve().plus(other.curve(), 1));
    }
}
