package io.bookgate.inventory.rule;

import static io.bookgate.inventory.rule.Shop.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.bookgate.inventory.ledger.AdvisedBooks;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.OfferLog.Spell;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Fares of 10, 20 and 40 for nine days. The last seven are a span each, and the two before them are one. */
class ShadowOffersTest {
    private final Shop shop = new Shop(Network.builder("coach")
            .mode(Network.Mode.SHADOW)
            .horizonDays(9)
            .resources(List.of(Resource.of("seats", 50)))
            .classes(List.of(
                    BookingClass.of("f10", 10, "seats"),
                    BookingClass.of("f20", 20, "seats"),
                    BookingClass.of("f40", 40, "seats")))
            .ladders(List.of(FareLadder.of("trip", "f10", "f20", "f40")))
            .build());
    private int ids;

    private Decision offer(double daysBefore, String classId, Double fare) {
        boolean closed = classId == null && fare == null;
        return shop.send(
                new Request.Offer("coach", DAY, "trip", classId, fare, closed, Stamp.ofDaysBefore(daysBefore)));
    }

    private Decision offer(double daysBefore, String classId) {
        return offer(daysBefore, classId, null);
    }

    private void sell(double daysBefore, String classId, int quantity) {
        shop.book("b" + ids++, Stamp.ofDaysBefore(daysBefore), Part.of(DAY, classId, quantity));
    }

    private void refuse(double daysBefore, Part part) {
        shop.book("b" + ids++, Stamp.ofDaysBefore(daysBefore).withActual(Outcome.REJECTED), part);
    }

    private Part sellUpTo(double daysBefore, double maxFare) {
        return shop.book("b" + ids++, Stamp.ofDaysBefore(daysBefore), Part.ofLadder(DAY, "trip", maxFare, 1))
                .parts()
                .get(0)
                .part();
    }

    /** As the gate does when the network is published. */
    private void turn(Network.Mode mode, Instant now) {
        LadderOffers.beforeChange(shop.rules(), shop.ledger, DAY, now);
        shop.network = shop.network.toBuilder().mode(mode).build();
    }

    private OfferLog closed() {
        shop.send(Request.Close.of("coach", DAY).withStamp(Stamp.ofDaysBefore(0)));
        return shop.aggregates.get(0).offers();
    }

    private Map<Integer, Double> days(String classId) {
        return shop.aggregates.get(0).detail().get(classId).offered();
    }

    private static List<Spell> spell(double from, double until, double fare) {
        return List.of(new Spell(from, until, fare));
    }

    @Test
    void eachReportHoldsUntilTheNextWhileNobodyBuys() {
        offer(8.5, "f10");
        offer(6.25, null, 20.0);
        offer(4.5, "f20", 24.0);
        offer(3.5, null);
        offer(1.5, "f40");

        assertThat(closed().spells())
                .containsOnly(
                        entry("f10", spell(8.5, 6.25, 10)),
                        entry("f20", List.of(new Spell(6.25, 4.5, 20), new Spell(4.5, 3.5, 24))),
                        entry("f40", spell(1.5, 0, 40)));
        assertThat(days("f10")).containsOnly(entry(7, 1.5), entry(6, 0.75));
    }

    @Test
    void repeatsRetriesAndLateReportsChangeNothing() {
        assertThat(offer(8.5, "f10").repeat()).isFalse();
        assertThat(offer(6.5, "f10").repeat()).isTrue();
        assertThat(offer(7.5, "f40").repeat()).isTrue();
        assertThat(offer(5.5, "f20").repeat()).isFalse();
        assertThat(offer(6.5, "f10").repeat()).isTrue();

        assertThat(closed().spells()).containsOnly(entry("f10", spell(8.5, 5.5, 10)), entry("f20", spell(5.5, 0, 20)));
        assertThat(offer(0.5, "f40").reason()).isEqualTo(Reason.PERIOD_CLOSED);
    }

    @Test
    void withoutReportsNoDaysAreCounted() {
        sell(8.5, "f10", 1);
        sell(3.5, "f20", 1);

        assertThat(closed()).isNull();
        assertThat(days("f20")).isEmpty();
    }

    @Test
    void aSpanWithASaleBeforeTheFirstReportIsLeftOut() {
        sell(8.75, "f10", 1);
        offer(8.5, "f20");

        assertThat(closed().spells()).containsOnly(entry("f20", spell(7, 0, 20)));
    }

    @Test
    void soItIsIfThatSaleIsPassedOnLate() {
        offer(8.5, "f20");
        offer(5.5, "f40");
        sell(8.75, "f10", 1);
        sell(6.5, "f20", 1);

        assertThat(closed().spells()).containsOnly(entry("f20", spell(7, 5.5, 20)), entry("f40", spell(5.5, 0, 40)));
        assertThat(days("f20")).containsOnly(entry(6, 1.0), entry(5, 0.5));
    }

    @Test
    void aSaleInAnotherClassIsAChangeUnlessAPartyPaidMore() {
        offer(8.5, "f10");
        sell(7.5, "f20", 3);
        sell(6.5, "f40", 1);
        sell(4.5, "f20", 3);
        offer(3.5, null);
        sell(2.5, "f40", 2);

        assertThat(closed().spells())
                .containsOnly(
                        entry("f10", spell(8.5, 6.5, 10)),
                        entry("f20", spell(4.5, 3.5, 20)),
                        entry("f40", List.of(new Spell(6.5, 4.5, 40), new Spell(2.5, 0, 40))));
    }

    @Test
    void onlyTheRefusalOfOneUnitOfTheOfferEndsIt() {
        offer(8.5, "f20");
        refuse(7.5, Part.of(DAY, "f10", 1));
        refuse(6.5, Part.of(DAY, "f20", 4));
        refuse(5.5, Part.ofLadder(DAY, "trip", 15, 1));
        refuse(4.5, Part.ofLadder(DAY, "trip", 25, 1));

        assertThat(closed().spells()).containsOnly(entry("f20", spell(8.5, 4.5, 20)));
        assertThat(shop.aggregates.get(0).demand().values()).containsOnly(0L);
    }

    @Test
    void aLadderIsSoldAtTheOfferOfItsTimeAndAdvisedOnAtBookgatesOwn() {
        offer(8.5, "f20", 22.0);
        offer(6.5, "f40");

        assertThat(sellUpTo(5.5, 50)).extracting(Part::classId, Part::fare).containsExactly("f40", 40.0);
        assertThat(sellUpTo(7.5, 50)).extracting(Part::classId, Part::fare).containsExactly("f20", 22.0);
        assertThat(new AdvisedBooks(shop.ledger).tally(DAY, "f10").held()).isEqualTo(2);

        // It went for less than was said to be on offer, and nobody knows for what.
        sellUpTo(3.5, 30);
        offer(3.25, "f20");
        assertThat(closed().spells())
                .containsOnly(
                        entry("f20", List.of(new Spell(8.5, 6.5, 22), new Spell(3, 0, 20))),
                        entry("f40", spell(6.5, 4, 40)));
    }

    @Test
    void salesThatTellOnlyTheirDayAreNotedInOrderWithTheFareOnOffer() {
        offer(9, "f10", 12.0);
        sell(5, "f10", 1);
        sell(5, "f20", 1);

        OfferLog log = closed();
        assertThat(log.spells()).containsOnly(entry("f10", spell(9, 5.5, 12)), entry("f20", spell(5.5, 0, 20)));
        assertThat(log.arrivals().get("f10")).extracting(OfferLog.Arrival::fare).containsExactly(12.0);
        assertThat(log.arrivals().get("f20"))
                .extracting(OfferLog.Arrival::daysBefore)
                .containsExactly(5);
    }

    @Test
    void theLogGoesOnThroughLiveAndBackAndAnOldReportDoesNotReturn() {
        offer(8.5, "f40");
        sell(6.5, "f40", 1);
        turn(Network.Mode.LIVE, Shop.NOW);
        sell(3.5, "f10", 1);
        turn(Network.Mode.SHADOW, Shop.NOW);
        sell(3.25, "f20", 1);
        offer(1.5, "f20");

        assertThat(closed().spells())
                .containsOnly(
                        entry("f40", spell(8.5, 6.5, 40)),
                        entry("f10", spell(6.5, 4, 10)),
                        entry("f20", spell(1.5, 0, 20)));
    }

    @Test
    void byTheClockTheOldSystemsOfferEndsAtTheMomentOfGoingLive() {
        shop.send(Request.Offer.of("coach", DAY, "trip", "f40"));
        turn(Network.Mode.LIVE, Instant.parse("2027-03-10T18:00:00Z"));

        assertThat(closed().spells()).containsOnly(entry("f40", spell(9, 4.25, 40)), entry("f10", spell(4.25, 0, 10)));
    }

    @Test
    void afterGoingLiveTheUnreportedPastIsNotTakenForBookgatesOwn() {
        refuse(8.5, Part.of(DAY, "f10", 1));
        turn(Network.Mode.LIVE, Shop.NOW);
        sell(4.5, "f10", 1);

        assertThat(closed().spells()).containsOnly(entry("f10", spell(4, 0, 10)));
    }

    @Test
    void aSaleWithNoTimeLeavesItsPeriodWithoutDays() {
        Request.Offer offer = Request.Offer.of("coach", "p", "trip", "f20");
        shop.send(offer.withStamp(Stamp.ofDaysBefore(8.5)));
        shop.send(offer.withStamp(Stamp.ofDaysBefore(4.5)));
        shop.send(Request.Book.of("coach", "p", "a", "f20", 1));
        shop.send(Request.Close.of("coach", "p"));

        assertThat(shop.aggregates.get(0).offers()).isNull();
    }

    @Test
    void aRefusalNamesTheValueAndTheRemedy() {
        assertThat(offer(5, "f30").detail()).startsWith("The ladder \"trip\" has no class \"f30\". Did you mean");
        assertThat(offer(5, null, 25.0).detail())
                .isEqualTo(
                        "The ladder \"trip\" has no class at the fare 25. Give class as well, or use one of 10, 20, 40.");
        assertThat(shop.send(Request.Offer.none("coach", DAY, "trap")).detail())
                .isEqualTo("The network has no ladder \"trap\". Did you mean \"trip\"?");
        assertThat(shop.send(Request.Offer.none("coach", "p", "trip")).detail()).contains("\"p\"", "Give daysBefore");
        shop.network = shop.network.toBuilder().mode(Network.Mode.LIVE).build();
        assertThat(offer(5, "f10").detail()).contains("the network is live", "mode: shadow");
        assertThat(shop.ledger.openPeriods()).isZero();
    }
}
