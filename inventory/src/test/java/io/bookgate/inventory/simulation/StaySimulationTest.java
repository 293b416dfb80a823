package io.bookgate.inventory.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.inventory.ledger.Ledger;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StaySimulationTest {
    @ParameterizedTest
    @MethodSource("io.bookgate.inventory.simulation.StaySimulation#all")
    void theBooksAgreeNightByNightWithAnIndependentCount(StaySimulation hotel) {
        hotel.run(() -> countNights(hotel));

        assertThat(hotel.auditor.report().faults()).isEmpty();
        assertThat(hotel.seen)
                .containsKeys(
                        "stay accepted",
                        "stay bid-price",
                        "stay override",
                        "stay period-closed",
                        "stay-amend accepted",
                        "stay-amend period-closed",
                        "stay-cancel cancelled",
                        "stay-no-show accepted",
                        "expire cancelled",
                        "in the house");
    }

    private static void countNights(StaySimulation hotel) {
        LocalDate from = hotel.today().minusDays(8);
        List<LocalDate> nights = from.datesUntil(hotel.today().plusDays(35)).toList();
        for (String type : StaySimulation.TYPES) {
            List<Integer> counted =
                    nights.stream().map(night -> hotel.desk.sold(type, night)).toList();
            for (Ledger books : List.of(hotel.ledger, hotel.restored)) {
                assertThat(nights.stream()
                                .map(night -> (int) books.load(night.toString(), type)
                                        .weight())
                                .toList())
                        .as(() -> type + " from " + from + " after " + hotel.sent.get(hotel.sent.size() - 1))
                        .isEqualTo(counted);
            }
        }
    }
}
