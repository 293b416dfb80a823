package io.bookgate.benchmarks.shops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.schemas.Network.DemandObserved;
import io.bookgate.schemas.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShopTrialTest {
    @ParameterizedTest
    @CsvSource({"BUS, MSG, false", "FERRY, ADAPTIVE, true", "LINE, MSG, true"})
    void eitherKindOfShopEarnsWithNoSettingWhatItsRightOneEarns(Business business, Policy policy, boolean dated) {
        ShopTrial trial = new ShopTrial(business, policy, false, dated, 24, 4);
        for (Shop shop : new Shop[] {Shop.ASKS, Shop.SEARCHES}) {
            assertThat(trial.run(shop, business.network().demandObserved(), 1).revenue())
                    .as(shop.name())
                    .isCloseTo(trial.run(shop, shop.rightSetting(), 1).revenue(), withinPercentage(1));
        }
    }

    @Test
    void theWrongSettingCostsAShopThatSearches() {
        ShopTrial trial = new ShopTrial(Business.BUS, Policy.MSG, false, false, 24, 4);
        assertThat(trial.run(Shop.SEARCHES, DemandObserved.REQUESTS, 1).revenue())
                .isLessThan(
                        0.95 * trial.run(Shop.SEARCHES, DemandObserved.AUTO, 1).revenue());
    }
}
