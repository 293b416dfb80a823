package io.bookgate.inventory.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The schedule, the end of sales, fares that change, and moves. It is 10:00 on Thursday 4 March 2027. */
class TimetableRuleTest {
    private static final String FRIDAY = "2027-03-05T10:10";
    private static final String SATURDAY = "2027-03-06T10:10";
    private static final String SUNDAY = "2027-03-07T10:10";
    private static final String SOON = "2027-03-04T10:10";

    private final Shop shop = Shop.airline(4, 6);

    @BeforeEach
    void schedule() {
        List<LocalTime> times = List.of(LocalTime.of(10, 10));
        shop.network = shop.network.toBuilder()
                .salesEnd(Duration.ofMinutes(15))
                .schedule(List.of(
                        new ScheduleEntry(List.of(), times, null, null, List.of(), ScheduleEntry.Settings.NONE),
                        new ScheduleEntry(
                                List.of(DayOfWeek.FRIDAY),
                                times,
                                null,
                                null,
                                List.of(),
                                new ScheduleEntry.Settings(Map.of("out", new Space.Units(8)), Map.of("saver", 60.0)))))
                .build();
    }

    private Decision book(String id, Part... parts) {
        return shop.book(id, Stamp.NONE, parts);
    }

    private Decision force(String id, Part part) {
        return shop.send(new Request.Book("coast", part.period(), id, List.of(part), true, Stamp.NONE));
    }

    private Decision move(String home, String id, String changeId, Part... parts) {
        return shop.send(
                new Request.Amend("coast", home, id, changeId, Request.Change.to(List.of(parts), false), Stamp.NONE));
    }

    private double revenue(String period) {
        return Revenue.ofTally(new NetworkModel(shop.network), "saver", shop.ledger.tally(period, "saver"))
                .net();
    }

    private void override(String period, Map<String, Double> fares, Boolean stopSale) {
        shop.overrides.add(new Overrides(
                "coast", period, Map.of(), Map.of(), null, null, fares, null, null, stopSale, Map.of(), Map.of(), null,
                Map.of()));
    }

    @Test
    void withoutAScheduleADepartureIsOnSaleForTenYears() {
        Shop unscheduled = Shop.airline(10, 10);
        Decision slip = unscheduled.book("A", Stamp.NONE, Part.of("2207-03-05T10:10", "flex", 1));

        assertThat(slip.reason()).isEqualTo(Reason.NOT_ON_SALE);
        assertThat(slip.detail()).contains("more than 10 years ahead");
        assertThat(unscheduled
                        .book("A", Stamp.NONE, Part.of("2037-03-04", "flex", 1))
                        .reason())
                .isNull();
    }

    @Test
    void onlyScheduledPeriodsWithinTheHorizonAreSoldAndNeitherRefusalLasts() {
        Decision mistyped = book("A", Part.of("2027-03-05T10:11", "flex", 1));

        assertThat(mistyped.reason()).isEqualTo(Reason.UNKNOWN_PERIOD);
        assertThat(mistyped.detail()).contains("Did you mean \"" + FRIDAY);
        assertThat(force("A", Part.of("2027-03-05T10:11", "flex", 1)).reason()).isEqualTo(Reason.UNKNOWN_PERIOD);
        assertThat(shop.send(Request.Close.of("coast", "week-9")).reason()).isEqualTo(Reason.UNKNOWN_PERIOD);
        assertThat(shop.book("A", Stamp.ofDaysBefore(3), Part.of("2027-04-03T10:10", "flex", 1))
                        .reason())
                .isEqualTo(Reason.NOT_ON_SALE);
        assertThat(shop.ledger.openPeriods()).isZero();
        assertThat(force("A", Part.of("2027-04-03T10:10", "flex", 1)).reason()).isNull();
        assertThat(book("B", Part.of("2027-04-02T10:10", "flex", 1)).reason()).isNull();
    }

    @Test
    void afterSalesEndABookingCanOnlyShrinkUnlessItsClassSellsLonger() {
        force("A", Part.of(SOON, "saver", 2));
        shop.network = shop.network.toBuilder()
                .classes(shop.network.classes().stream()
                        .map(sold -> sold.id().equals("flex") ? sold.withSalesEnd(Duration.ofMinutes(-5)) : sold)
                        .toList())
                .build();

        assertThat(shop.book("B", Stamp.ofDaysBefore(3), Part.of(SOON, "saver", 1))
                        .reason())
                .isEqualTo(Reason.PERIOD_CLOSED);
        Availability now = Availability.of(shop.rules(), shop.ledger, SOON, Stamp.NONE, Shop.NOW);
        assertThat(List.of(now.of(0), now.of(1))).containsExactly(2, 0);
        assertThat(book("C", Part.of(SOON, "flex", 1)).reason()).isNull();
        assertThat(move(SOON, "A", "1", Part.of(SOON, "saver", 3)).reason()).isEqualTo(Reason.PERIOD_CLOSED);
        assertThat(move(SOON, "A", "2", Part.of(SOON, "saver", 1)).reason()).isNull();
        assertThat(shop.send(new Request.Cancel("coast", SOON, "A", Stamp.NONE)).outcome())
                .isEqualTo(Outcome.CANCELLED);
    }

    @Test
    void aPeriodHasItsOwnCapacityWithTheCeilingInProportion() {
        shop.limited(Map.of());

        assertThat(book("A", Part.of(FRIDAY, "flex", 13)).reason()).isEqualTo(Reason.CEILING);
        assertThat(book("B", Part.of(FRIDAY, "flex", 12)).reason()).isNull();
        assertThat(book("C", Part.of(SATURDAY, "flex", 7)).reason()).isEqualTo(Reason.CEILING);
    }

    @Test
    void aBookingKeepsItsFareThroughARiseAnAmendmentAndAMove() {
        assertThat(book("A", Part.of(FRIDAY, "saver", 2)).parts().get(0).unitFare())
                .isEqualTo(60);
        override(FRIDAY, Map.of("saver", 75.0), null);
        book("B", Part.of(FRIDAY, "saver", 1));
        shop.send(new Request.Amend(
                "coast",
                FRIDAY,
                "A",
                "1",
                new Request.Change(null, 3, null, null, null, List.of(), false),
                Stamp.NONE));

        assertThat(revenue(FRIDAY)).isEqualTo(3 * 60 + 75);

        move(FRIDAY, "A", "2", Part.of(SATURDAY, "saver", 3), Part.of(SUNDAY, "saver", 3));

        assertThat(List.of(revenue(FRIDAY), revenue(SATURDAY), revenue(SUNDAY))).containsExactly(75.0, 180.0, 150.0);
    }

    @Test
    void aMoveIsWholeOrNothingAndIsDecidedOnce() {
        book("A", Part.of(FRIDAY, "flex", 2), Part.of(SATURDAY, "flex", 2));
        book("B", Part.of(SUNDAY, "flex", 3));

        assertThat(move(FRIDAY, "A", "1", Part.of(FRIDAY, "flex", 1), Part.of(SUNDAY, "flex", 2))
                        .reason())
                .isEqualTo(Reason.CEILING);
        assertThat(loads()).containsExactly(2.0, 2.0, 3.0);
        assertThat(move(FRIDAY, "A", "2", Part.of(FRIDAY, "flex", 1), Part.of(SUNDAY, "flex", 1))
                        .reason())
                .isNull();
        move(FRIDAY, "A", "3", Part.of(SATURDAY, "flex", 4));
        assertThat(move(FRIDAY, "A", "2", Part.of(FRIDAY, "flex", 1), Part.of(SUNDAY, "flex", 1))
                        .repeat())
                .isTrue();
        assertThat(move(FRIDAY, "A", "2", Part.of(SUNDAY, "flex", 1)).reason()).isEqualTo(Reason.ID_CONFLICT);
        assertThat(loads()).containsExactly(0.0, 4.0, 3.0);
    }

    private List<Double> loads() {
        return Stream.of(FRIDAY, SATURDAY, SUNDAY)
                .map(period -> shop.ledger.load(period, "out").weight())
                .toList();
    }

    @Test
    void aReturnCanBeMovedAfterTheOutwardTripHasClosed() {
        book("A", Part.of(FRIDAY, "flex", 2), Part.of(SATURDAY, "flex", 2));
        shop.send(Request.Close.of("coast", FRIDAY));

        assertThat(move(FRIDAY, "A", "1", Part.of(SUNDAY, "flex", 2)).reason()).isEqualTo(Reason.PERIOD_CLOSED);
        assertThat(move(FRIDAY, "A", "2", Part.of(FRIDAY, "flex", 2), Part.of(SUNDAY, "flex", 2))
                        .reason())
                .isNull();
        assertThat(loads()).containsExactly(2.0, 0.0, 2.0);
    }

    @Test
    void aMovedBookingOutlivesThePeriodThatItIsKnownBy() {
        book("A", Part.of(FRIDAY, "flex", 2));
        move(FRIDAY, "A", "1", Part.of(SATURDAY, "flex", 2));
        shop.send(Request.Close.of("coast", FRIDAY));
        shop.ledger.free(FRIDAY);

        assertThat(move(FRIDAY, "A", "2", Part.of(SUNDAY, "flex", 2)).reason()).isNull();
        assertThat(move(FRIDAY, "A", "1", Part.of(SATURDAY, "flex", 2)).repeat())
                .isTrue();
        assertThat(shop.send(new Request.Cancel("coast", FRIDAY, "A", Stamp.NONE))
                        .outcome())
                .isEqualTo(Outcome.CANCELLED);
        assertThat(shop.send(new Request.Cancel("coast", FRIDAY, "A", Stamp.NONE))
                        .repeat())
                .isTrue();
        assertThat(loads()).containsOnly(0.0);
    }

    @Test
    void thoseMovedOutOfAStoppedDepartureAreNoDemandForAnother() {
        book("A", Part.of(FRIDAY, "flex", 1));
        book("B", Part.of(FRIDAY, "flex", 2));
        move(FRIDAY, "A", "1", Part.of(SATURDAY, "flex", 1));
        override(FRIDAY, Map.of(), true);

        assertThat(book("C", Part.of(FRIDAY, "flex", 1)).reason()).isEqualTo(Reason.OVERRIDE);
        assertThat(move(FRIDAY, "B", "1", Part.of(SATURDAY, "flex", 2)).reason())
                .isNull();
        assertThat(shop.ledger.tally(SATURDAY, "flex").asked().flow().units()).isEqualTo(1);
        assertThat(shop.ledger.tally(SATURDAY, "flex").held()).isEqualTo(3);
    }

    @Test
    void aPeriodCanBeExemptFromANetworksStop() {
        override(null, Map.of(), true);
        override(SATURDAY, Map.of(), false);

        assertThat(book("A", Part.of(FRIDAY, "flex", 1)).reason()).isEqualTo(Reason.OVERRIDE);
        assertThat(book("A", Part.of(SATURDAY, "flex", 1)).reason()).isNull();
    }

    @Test
    void aDaysDeparturesAreListedOnceAcrossAClockChange() {
        ScheduleEntry night = new ScheduleEntry(
                List.of(),
                List.of(LocalTime.of(3, 30), LocalTime.of(2, 30)),
                null,
                null,
                List.of(),
                ScheduleEntry.Settings.NONE);
        Timetable timetable = new NetworkModel(shop.network.toBuilder()
                        .timeZone(ZoneId.of("Europe/Berlin"))
                        .schedule(List.of(night))
                        .build())
                .timetable();

        assertThat(timetable.between(LocalDate.of(2027, 3, 27), LocalDate.of(2027, 3, 28)))
                .containsExactly("2027-03-27T02:30", "2027-03-27T03:30", "2027-03-28T03:30");
    }
}
