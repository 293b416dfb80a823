package io.bookgate.inventory.rule;

import static io.bookgate.inventory.rule.Shop.DAY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BidPrices.Ladder;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Bodies;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
    /** Until five days are left, four seats at 50 and the rest at 150; then nothing. */
    private static final Restrictions RISING = Restrictions.ofBidPrices(new BidPrices(
            List.of(30.0, 5.0),
            Map.of("out", List.of(new Ladder(2, 2, List.of(50.0, 150.0)), Ladder.flat(0))),
            Map.of(),
            Map.of(),
            Map.of()));

    private final Shop shop = Shop.airline(10, 10);

    @Test
    void aTieAcceptsAndAPartyPaysForEveryRungItTakes() {
        shop.under(RISING);
        assertThat(shop.available("saver")).isEqualTo(4);
        // 4 × 50 + 6 × 150 = 1,100 against 10 × 120.
        assertThat(shop.available("through")).isEqualTo(10);
        shop.book("a", "saver", 4);
        assertThat(shop.book("b", "through", 1).reason()).isEqualTo(Reason.BID_PRICE);
        assertThat(shop.book("c", Stamp.NONE, Part.of(DAY, "saver", 1).at(150.0))
                        .reason())
                .isNull();
        assertThat(shop.book("d", Stamp.ofDaysBefore(5), Part.of(DAY, "saver", 1))
                        .reason())
                .isNull();
    }

    @Test
    void anOpenedClassSellsPastItsLimitAndItsBidPriceUpToTheCeiling() {
        Shop overbooked = Shop.airline(10, 12)
                .under(new Restrictions(
                        Map.of("saver", 2), RISING.bidPrices(), Map.of("out", new Space.Units(11)), true));
        assertThat(overbooked.available("saver")).isEqualTo(2);

        overbooked.overrides.add(overrides(DAY, "'open':{'saver':true,'gone':true}"));

        assertThat(overbooked.available("saver")).isEqualTo(12);
        assertThat(overbooked.book("a", "saver", 8).reason()).isNull();
        assertThat(overbooked.book("b", "through", 1).reason()).isEqualTo(Reason.BID_PRICE);
        assertThat(overbooked.book("c", "saver", 5).reason()).isEqualTo(Reason.CEILING);
        assertThat(overbooked.amend("a", "1", null, 12).reason()).isNull();
    }

    /** The bid prices alone leave four seats for saver. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'open':{'saver':true}                      | 'learn':true                               | 10
            'limits':{'saver':0}                       | 'open':{'saver':true}                      | 10
            'stopSale':false                           | 'open':{'saver':true},'limits':{'saver':1} | 10
            'open':{'saver':true}                      | 'limits':{'saver':'unlimited'}             | 10
            'open':{'saver':true}                      | 'limits':{'saver':1}                       | 1
            'open':{'saver':true}                      | 'limits':{'saver':9}                       | 4
            'open':{'saver':true}                      | 'open':{'saver':false}                     | 4
            'open':{'saver':true},'limits':{'saver':2} | 'open':{'saver':false}                     | 2
            'open':{'saver':true}                      | 'stopSale':true                            | 0
            'stopSale':true                            | 'open':{'saver':true}                      | 0
            """)
    void aStopBeatsAnOpeningAndAPeriodBeatsTheNetwork(String ofNetwork, String ofPeriod, int available) {
        shop.under(RISING).overrides.addAll(List.of(overrides(null, ofNetwork), overrides(DAY, ofPeriod)));
        assertThat(shop.available("saver")).isEqualTo(available);
    }

    private static Overrides overrides(String period, String fields) {
        return Bodies.readOverrides(("{" + fields + "}").replace('\'', '"').getBytes(UTF_8), "coast", period);
    }

    @Test
    void aBookingTakesTheCheapestRouteThatFitsWithTiesInFileOrder() {
        BookingClass either = BookingClass.of("either", 100, "on").withRoutes(List.of(List.of("out"), List.of("on")));
        shop.network = shop.network.toBuilder().classes(List.of(either)).build();
        assertThat(shop.book("a", "either", 1).parts().get(0).route()).containsExactly("out");
        assertThat(shop.under(RISING).book("b", "either", 10).parts().get(0).route())
                .containsExactly("on");
        assertThat(shop.book("c", "either", 1).parts().get(0).route()).containsExactly("out");
    }

    @Test
    void anOverrideMovesTheCeilingInProportionAndComesFirstAmongReasons() {
        Shop overbooked = Shop.airline(10, 15).limited(Map.of("saver", 1));
        var smaller = Map.of("out", new Overrides.Capacity(new Space.Units(8), null));
        overbooked.overrides.add(Overrides.of("coast", null, Map.of(), Map.of("saver", 5, "through", 0)));
        overbooked.overrides.add(Overrides.of("coast", DAY, smaller, Map.of("saver", 3)));
        assertThat(overbooked.available("flex")).isEqualTo(12);
        assertThat(overbooked.available("saver")).isEqualTo(3);
        assertThat(overbooked.book("a", "through", 99).reason()).isEqualTo(Reason.OVERRIDE);
    }

    @Test
    void theMostSpecificControlsApply() {
        shop.limited(Map.of("saver", 1));
        List<Scope> scopes = List.of(
                Scope.ofSeason("~w11"), Scope.ofSeason("~sun"), Scope.ofSeason("~w11-sun"), Scope.ofPeriod(DAY));
        for (int k = 0; k < scopes.size(); k++) {
            Restrictions limits = Restrictions.ofLimits(Map.of("saver", k + 2));
            shop.controls.add(Controls.of("coast", 2, Policy.MSG, limits).withScope(scopes.get(k)));
            assertThat(shop.available("saver")).isEqualTo(k + 2);
        }
        assertThat(shop.rules().controlsFor("2027-06-01").scope()).isEqualTo(Scope.NETWORK);
    }

    @Test
    void cargoCountsAgainstALimitByItsChargeableWeightAndNeedsBothWeightAndVolume() {
        Space hold = new Space.Cargo(100, 30);
        Shop freight = new Shop(Network.builder("freight")
                        .volumePerWeight(0.5)
                        .resources(List.of(new Resource("hold", hold, 0, hold)))
                        .classes(List.of(BookingClass.of("box", 2, "hold").withSize(new BookingClass.Size(10, 2, 0))))
                        .build())
                .limited(Map.of("box", 5));
        assertThat(freight.book("a", Stamp.NONE, new Part(DAY, "box", 1, null, 1.0, 31.0, null))
                        .reason())
                .isEqualTo(Reason.CEILING);
        assertThat(freight.book("b", Stamp.NONE, new Part(DAY, "box", 1, null, 1.0, 20.0, null))
                        .outcome())
                .isEqualTo(Outcome.ACCEPTED);
        assertThat(freight.ledger.tally(DAY, "box").sold()).isEqualTo(4);
        assertThat(freight.available("box")).isEqualTo(1);
    }
}
