package io.bookgate.inventory.rule;

import static io.bookgate.inventory.rule.Shop.DAY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Bodies;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LadderRuleTest {
    private final Shop shop = new Shop(coach(1));
    private int ids;

    /** Ten days, and for each ladder a resource of six seats with fares of 10, 20 and 40. */
    private static Network coach(int ladders) {
        List<Resource> resources = new ArrayList<>();
        List<BookingClass> classes = new ArrayList<>();
        List<FareLadder> all = new ArrayList<>();
        for (int i = 0; i < ladders; i++) {
            String own = i == 0 ? "" : "-" + i;
            resources.add(Resource.of("seats" + own, 6));
            for (int fare : List.of(40, 10, 20)) {
                classes.add(BookingClass.of("f" + fare + own, fare, "seats" + own));
            }
            all.add(FareLadder.of("trip" + own, "f40" + own, "f10" + own, "f20" + own));
        }
        classes.add(BookingClass.of("staff", 5, "seats"));
        return Network.builder("coach")
                .horizonDays(10)
                .demandObserved(Network.DemandObserved.SALES)
                .resources(resources)
                .classes(classes)
                .ladders(all)
                .build();
    }

    /** The class that was sold, or the reason. */
    private String buy(double maxFare, int quantity, Stamp stamp) {
        return said(shop.book("b" + ids++, stamp, Part.ofLadder(DAY, "trip", maxFare, quantity)));
    }

    private static String said(Decision decision) {
        return decision.reason() == null
                ? decision.parts().get(0).part().classId()
                : decision.reason().word();
    }

    private static Restrictions modifiers(List<Double> starts, Map<String, List<Double>> modifiers) {
        return Restrictions.ofBidPrices(new BidPrices(starts, Map.of(), Map.of(), Map.of(), modifiers));
    }

    private Map<Integer, Double> offered(String classId) {
        return shop.aggregates.get(0).detail().get(classId).offered();
    }

    private void closeAtTheEnd() {
        shop.send(new Request.Close("coach", DAY, false, Stamp.ofDaysBefore(0)));
    }

    @Test
    void anOpenedFareIsOfferedThoughTheControlsHaveClosedIt() {
        shop.under(modifiers(List.of(10.0), Map.of("f10", List.of(99.0), "f20", List.of(99.0))));
        assertThat(buy(40, 1, Stamp.NONE)).isEqualTo("f40");

        shop.overrides.add(Bodies.readOverrides("{\"open\":{\"f20\":true}}".getBytes(UTF_8), "coach", DAY));

        assertThat(buy(40, 5, Stamp.NONE)).isEqualTo("f20");
        assertThat(buy(40, 1, Stamp.NONE)).isEqualTo("ceiling");
    }

    @Test
    void aCustomerIsSoldTheCheapestFareAtWhichTheWholePartyFits() {
        shop.limited(Map.of("f10", 2, "f20", 2));
        assertThat(buy(40, 1, Stamp.NONE)).isEqualTo("f10");
        assertThat(buy(40, 2, Stamp.NONE)).isEqualTo("f20");
        assertThat(buy(9, 1, Stamp.NONE)).isEqualTo("bid-price");
        assertThat(buy(10, 1, Stamp.NONE)).isEqualTo("f10");
        assertThat(buy(39, 1, Stamp.NONE)).isEqualTo("limit");
        assertThat(buy(99, 2, Stamp.NONE)).isEqualTo("f40");
        assertThat(buy(99, 1, Stamp.NONE)).isEqualTo("ceiling");
        shop.close();
        assertThat(shop.aggregates.get(0).demand()).contains(entry("f10", 2L), entry("f20", 2L), entry("f40", 2L));
    }

    @Test
    void aRetryKeepsItsFareAndAnotherMaxFareIsAConflict() {
        shop.limited(Map.of("f10", 1));
        Decision first = shop.book("A", Stamp.NONE, Part.ofLadder(DAY, "trip", 30, 1));
        Decision again = shop.book("A", Stamp.NONE, Part.ofLadder(DAY, "trip", 30, 1));
        assertThat(again.repeat()).isTrue();
        assertThat(again.parts())
                .isEqualTo(first.parts())
                .first()
                .extracting(routed -> routed.part().fare())
                .isEqualTo(10.0);
        assertThat(said(shop.book("A", Stamp.NONE, Part.ofLadder(DAY, "trip", 31, 1))))
                .isEqualTo("id-conflict");
        assertThat(said(shop.book("A", "f10", 1))).isEqualTo("id-conflict");
        assertThat(shop.book("B", Stamp.NONE, Part.ofLadder(DAY, "f10", 31, 1)).detail())
                .isEqualTo("The network has no ladder \"f10\".");
    }

    @Test
    void eachPartChoosesAfterThoseBeforeAndNoneIsSoldAClosedFare() {
        shop.under(new Restrictions(
                Map.of("f10", 1),
                modifiers(List.of(10.0), Map.of("f20", List.of(21.0))).bidPrices(),
                Map.of(),
                true));
        Part upTo20 = Part.ofLadder(DAY, "trip", 20, 1);
        assertThat(said(shop.book("A", Stamp.NONE, upTo20, upTo20))).isEqualTo("bid-price");
        assertThat(shop.book("B", Stamp.NONE, upTo20, Part.ofLadder(DAY, "trip", 40, 1))
                        .parts())
                .extracting(routed -> routed.part().classId())
                .containsExactly("f10", "f40");
    }

    @Test
    void anOpenFareKeepsTheDearerOnesOpenUnlessAnOverrideClosesThem() {
        shop.under(new Restrictions(
                Map.of("f10", 3, "f20", 0),
                modifiers(List.of(10.0), Map.of("f40", List.of(99.0))).bidPrices(),
                Map.of(),
                true));
        assertThat(List.of("f10", "f20", "f40")).extracting(shop::available).containsExactly(3, 3, 3);
        assertThat(said(shop.book("A", Stamp.NONE, Part.of(DAY, "f40", 1).at(9.0))))
                .isEqualTo("bid-price");
        shop.overrides.add(Overrides.of("coach", DAY, Map.of(), Map.of("f40", 0)));
        assertThat(List.of("f10", "f20", "f40")).extracting(shop::available).containsExactly(3, 3, 0);
        shop.book("B", "f10", 3);
        assertThat(List.of("f10", "f20", "f40")).extracting(shop::available).containsExactly(0, 0, 0);
    }

    @Test
    void offersFollowSalesCancellationsAndOtherClassesOnTheResource() {
        shop.limited(Map.of("f10", 1));
        buy(40, 1, Stamp.ofDaysBefore(8.5));
        shop.send(new Request.Cancel("coach", DAY, "b0", Stamp.ofDaysBefore(6.25)));
        shop.book("S", Stamp.ofDaysBefore(4.5), Part.of(DAY, "staff", 6));
        closeAtTheEnd();
        assertThat(offered("f10"))
                .containsOnly(entry(9, 1.0), entry(7, 0.5), entry(6, 0.25), entry(5, 1.0), entry(4, 0.5));
        assertThat(offered("f20")).containsOnly(entry(7, 1.5), entry(6, 0.75));
    }

    @Test
    void offersFollowTheStepsOfThePricesWhenNoRequestComes() {
        shop.under(modifiers(
                List.of(10.0, 7.25, 1.5), Map.of("f10", List.of(0.0, 11.0, 11.0), "f20", List.of(0.0, 0.0, 21.0))));
        buy(1, 1, Stamp.ofDaysBefore(9.9));
        closeAtTheEnd();
        assertThat(offered("f10")).containsOnly(entry(9, 1.0), entry(7, 1.75));
        assertThat(offered("f40")).containsOnly(entry(1, 0.5), entry(0, 1.0));
        assertThat(offered("f20").values().stream().mapToDouble(days -> days).sum())
                .isEqualTo(5.75);
    }

    @Test
    void whereRequestsTellOnlyTheDayAStepStartsAtMidnight() {
        shop.under(modifiers(List.of(10.0, 1.5), Map.of("f10", List.of(0.0, 11.0))));
        assertThat(buy(40, 1, Stamp.ofTime(Instant.parse("2027-03-12T23:59:00Z"))))
                .isEqualTo("f10");
        assertThat(buy(40, 1, Stamp.ofTime(Instant.parse("2027-03-13T00:01:00Z"))))
                .isEqualTo("f20");
        closeAtTheEnd();
        assertThat(offered("f20")).containsOnly(entry(1, 1.0), entry(0, 1.0));
    }

    @Test
    void whatWasLoadedFromAnotherSystemHasNoOffersBesideIt() {
        shop.send(new Request.Book("coach", DAY, "L", List.of(Part.of(DAY, "f40", 1)), true, Stamp.ofDaysBefore(2.5)));
        closeAtTheEnd();
        assertThat(offered("f10")).containsOnly(entry(1, 1.0), entry(0, 1.0));
    }

    @Test
    void salesAtNoKnownTimeHaveNoneEither() {
        shop.book("A", Stamp.NONE, Part.ofLadder("undated", "trip", 40, 1));
        shop.send(Request.Close.of("coach", "undated"));
        assertThat(offered("f10")).isEmpty();
    }

    @Test
    void aDecisionReadsAndWritesNoMoreWithAThousandOtherLadders() {
        assertThat(entriesUsed(1_000)).isPositive().isEqualTo(entriesUsed(1));
    }

    private static int entriesUsed(int ladders) {
        MemoryLedger memory = new MemoryLedger();
        Request book = new Request.Book(
                "coach", DAY, "A", List.of(Part.ofLadder(DAY, "trip", 40, 1)), false, Stamp.ofDaysBefore(3.5));
        return LedgerCalls.of(Rulebook.of(new NetworkModel(coach(ladders)), List.of()), memory, book, Shop.NOW);
    }
}
