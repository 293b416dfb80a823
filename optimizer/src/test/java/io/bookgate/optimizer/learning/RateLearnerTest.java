package io.bookgate.optimizer.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.pricing.RateCurve;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PricedDemand;
import io.bookgate.schemas.Stays;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A made-up hotel sells single nights, on each of the last six days before them, for a year and a half. */
class RateLearnerTest {
    private static final LocalDate FIRST = LocalDate.of(2025, 1, 6);
    private static final int DAYS = 540;
    private static final int LEADS = 6;
    private static final String PRODUCT = "room/1n";

    private final RandomGenerator random = new SplittableRandom(1);
    private final List<PostedRates.Rate> posted = new ArrayList<>();

    /** The rate for a day, given its number, how busy it will be and the days left. */
    private interface Seller {
        double rate(int day, double busy, int lead);
    }

    /** Guests who find no room leave no trace, as in an export. At a rate of 100, 30 a day would book. */
    private List<Aggregate> sell(int rooms, double elasticity, double lumpiness, Seller seller, int postsFrom) {
        List<Aggregate> history = new ArrayList<>();
        for (int day = 0; day < DAYS; day++) {
            LocalDate date = FIRST.plusDays(day);
            double busy = Math.exp(lumpiness * random.nextGaussian() - lumpiness * lumpiness / 2);
            Map<Integer, Double> asked = new TreeMap<>();
            Map<Integer, Double> paid = new TreeMap<>();
            long sold = 0;
            double value = 0;
            double squares = 0;
            for (int lead = LEADS - 1; lead >= 0; lead--) {
                double rate = seller.rate(day, busy, lead);
                long units = Math.min(
                        rooms - sold, poisson(busy * 30 / LEADS * new RateCurve(elasticity).demand(rate / 100)));
                asked.put(lead, (double) units);
                paid.put(lead, units * rate);
                sold += units;
                value += units * rate;
                squares += units * rate * rate;
                if (day >= postsFrom) {
                    posted.add(new PostedRates.Rate(date.minusDays(lead), date, "room", rate));
                }
            }
            ClassDetail detail = new ClassDetail(
                    sold,
                    value,
                    squares,
                    asked,
                    asked,
                    Map.of(),
                    Map.of(),
                    Map.of(),
                    new ClassDetail.Runs((double) sold, paid, value, 0));
            Map<String, Long> units = Map.of(PRODUCT, sold);
            history.add(new Aggregate(
                    "inn",
                    date.toString(),
                    Aggregate.Source.GATE,
                    units,
                    units,
                    Map.of(),
                    Map.of(),
                    List.of(),
                    Map.of(PRODUCT, detail),
                    false,
                    Map.of(),
                    null));
        }
        return history;
    }

    private static NetworkModel inn(int rooms, Network.DemandObserved observed) {
        return new NetworkModel(Network.builder("inn")
                .horizonDays(14)
                .demandObserved(observed)
                .stays(Stays.of(Stays.RoomType.of("room", rooms, rooms, 80)))
                .build());
    }

    private PricedDemand learn(int rooms, double elasticity, double lumpiness, Seller seller, int postsFrom) {
        List<Aggregate> history = sell(rooms, elasticity, lumpiness, seller, postsFrom);
        NetworkModel model = inn(rooms, Network.DemandObserved.AUTO);
        Learner asSold = new Learner(model, history);
        return new RateLearner(model, asSold, history, period -> DemandFactor.NONE, new PostedRates(posted))
                .at(asSold.outlook(PeriodDate.of(FIRST.plusDays(DAYS + 10).toString(), ZoneOffset.UTC)));
    }

    private long poisson(double mean) {
        long count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static PricedDemand.Runs single(PricedDemand demand) {
        return demand.runs().get("room").get(0);
    }

    @Test
    void ratesThatNeverVariedLeaveThePrior() {
        PricedDemand demand = learn(200, 0.7, 0.1, (day, busy, lead) -> 100, 0);

        assertThat(demand.response().elasticity()).isCloseTo(2, within(0.01));
        assertThat(demand.response().evidence()).isLessThan(0.01);
        assertThat(single(demand).rate()).isCloseTo(100, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 3.2})
    void changesOfThePostedRateTeachTheResponse(double truth) {
        PricedDemand demand =
                learn(200, truth, 0.1, (day, busy, lead) -> day < 364 || lead > 3 ? 100 : day % 2 == 0 ? 80 : 125, 364);

        assertThat(demand.response().elasticity()).isCloseTo(truth, within(0.3));
        assertThat(demand.response().evidence()).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 364, DAYS})
    void aSellerWhoAsksMoreOnBusyDaysDoesNotShowThatDearerSellsMore(int postsFrom) {
        PricedDemand demand = learn(200, 2, 0.4, (day, busy, lead) -> 100 * Math.pow(busy, 0.25), postsFrom);

        assertThat(demand.response().elasticity()).isBetween(1.5, 2.5);
        assertThat(demand.response().evidence()).isLessThan(0.25);
    }

    @Test
    void theUsualRateAndItsDemandOutlastMonthsOfPostedCuts() {
        PricedDemand demand = learn(200, 2, 0.1, (day, busy, lead) -> day < 364 ? 100 : 80, 364);

        assertThat(single(demand).rate()).isCloseTo(100, within(2.0));
        assertThat(single(demand).units()).isCloseTo(30, within(3.0));
    }

    @Test
    void cutsThatWereNotPostedCountAsAFall() {
        assertThat(learn(200, 2, 0.1, (day, busy, lead) -> day < 364 ? 100 : 90, DAYS)
                        .fallen())
                .isCloseTo(0.1, within(0.02));
    }

    @Test
    void theFloorsOfAShopThatSearchesFirstAllowForThoseWhoFoundItFull() {
        List<Aggregate> history = sell(18, 2, 0.2, (day, busy, lead) -> 100, DAYS);

        assertThat(new Learner(inn(18, Network.DemandObserved.REQUESTS), history)
                        .forecast()
                        .total())
                .isLessThan(18.5);
        assertThat(new Learner(inn(18, Network.DemandObserved.AUTO), history)
                        .forecast()
                        .total())
                .isBetween(20.0, 32.0);
    }

    @Test
    void aHotelThatSellsOutHasMoreDemandThanRooms() {
        assertThat(single(learn(26, 2, 0.3, (day, busy, lead) -> 100, DAYS)).units())
                .isCloseTo(30, within(3.0));
    }
}
