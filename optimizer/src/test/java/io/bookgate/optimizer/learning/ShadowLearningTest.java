package io.bookgate.optimizer.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.BookingDesk;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An old system sells 60 periods of 14 days, and draws a new fare about every other day. Ten customers come a day. All
 * would pay 10, 70% would pay 20, and 25% would pay 30. The network believes in a third as many, who pay more.
 */
class ShadowLearningTest {
    private static final int DAYS = 14;
    private static final double[] WILLING = {1, 0.7, 0.25};
    private static final Network COACH = Network.builder("n")
            .mode(Network.Mode.SHADOW)
            .horizonDays(DAYS)
            .resources(List.of(Resource.of("seats", 200)))
            .classes(IntStream.range(0, 3)
                    .mapToObj(rank -> BookingClass.of("f" + rank, 10 + 10 * rank, "seats"))
                    .toList())
            .ladders(List.of(FareLadder.of("trip", "f0", "f1", "f2")
                    .withDemand(new FareLadder.Belief(BookingClass.Demand.of(45), List.of(60.0), null))))
            .build();

    /** With {@code onlyWhenShown}, the shop tells the offer as each customer sees it, and otherwise as it changes. */
    private static List<Aggregate> shadow(double[] willing, boolean reports, boolean onlyWhenShown) {
        SplittableRandom random = new SplittableRandom(1);
        BookingDesk desk = new BookingDesk(COACH);
        for (int i = 0; i < 60; i++) {
            String period = LocalDate.of(2027, 3, 1).plusDays(i).toString();
            int rank = 0;
            int ids = 0;
            boolean changes = true;
            for (double left = DAYS; left > 0; left -= random.nextExponential() / 10.5) {
                Stamp stamp = Stamp.ofDaysBefore(left);
                rank = changes ? random.nextInt(3) : rank;
                if (reports && changes != onlyWhenShown) {
                    desk.decide(
                            Request.Offer.of("n", period, "trip", "f" + rank).withStamp(stamp),
                            Instant.parse("2027-01-01T00:00:00Z"));
                }
                if (!changes && random.nextDouble() < willing[rank]) {
                    desk.decide(
                            Request.Book.of("n", period, "b" + ids++, "f" + rank, 1)
                                    .withStamp(stamp),
                            Instant.parse("2027-01-01T00:00:00Z"));
                }
                changes = random.nextDouble(10.5) < 0.5;
            }
            desk.decide(Request.Close.of("n", period), Instant.parse("2027-01-01T00:00:00Z"));
        }
        return desk.history();
    }

    /** By rank, the customers of a period who would pay that fare. */
    private static double[] willing(List<Aggregate> history) {
        Forecast forecast = new Learner(new NetworkModel(COACH), history).forecast();
        return IntStream.range(0, 3)
                .mapToDouble(rank -> IntStream.range(rank, 3)
                        .mapToDouble(c -> forecast.of(c).mean())
                        .sum())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reportsTeachWhoWouldPayEachFareToWithinFivePercentOfAllCustomers(boolean onlyWhenShown) {
        double[] learned = willing(shadow(WILLING, true, onlyWhenShown));

        assertThat(learned).containsExactly(new double[] {140, 98, 35}, within(7.0));
    }

    @Test
    void withoutThemTheForecastIsTheSameWhateverCustomersPay() {
        List<Aggregate> history = shadow(WILLING, false, false);
        double[] learned = willing(history);

        assertThat(history).hasSize(60).allMatch(each -> !each.booked().isEmpty());
        assertThat(learned[0]).isCloseTo(45, within(1e-6));
        assertThat(willing(shadow(new double[] {1, 0.2, 0.02}, false, false))).containsExactly(learned, within(1e-6));
    }
}
