package io.bookgate.controller.migration.hotels;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.controller.migration.WeeklyPeriods;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.schemas.migration.Weeks;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NightlyFiguresTest {
    private static final LocalDate SUNDAY = LocalDate.of(2027, 3, 7);

    /** Three guests came for Friday's two rooms, and one of them stayed on. */
    private static final FinalFigures WEEK = new FinalFigures(
            9,
            1000,
            15,
            true,
            Curve.of(15),
            Curve.of(9),
            "double/fri",
            new Load(3, 0),
            Map.of("double/fri-1n-r11", 2.0, "double/fri-2n-r11", 1.0),
            Map.of("double/fri", FinalFigures.capacity(2, null)),
            Map.of(),
            Map.of(),
            Map.of());

    private final List<FinalFigures> nights = Weeks.nights(SUNDAY).stream()
            .map(night -> new NightlyFigures(SUNDAY, night).of(WEEK, WeeklyPeriods.hotelWith("double")))
            .toList();

    @Test
    void theNightsAddUpToTheWeek() {
        assertThat(nights).extracting(FinalFigures::sold).containsExactly(1L, 1L, 1L, 1L, 1L, 2L, 2L);
        assertThat(nights).extracting(FinalFigures::demand).containsExactly(2L, 2L, 2L, 2L, 2L, 2L, 3L);
        assertThat(nights)
                .extracting(FinalFigures::revenue)
                .containsExactly(142.85, 142.85, 142.86, 142.86, 142.86, 142.86, 142.86);
        assertThat(nights.get(6).asked()).isEqualTo(Curve.of(3));
    }

    @Test
    void whatTheWeekKnewOfOneNightStaysWithThatNight() {
        FinalFigures friday = nights.get(4);

        assertThat(friday.load()).isEqualTo(new Load(3, 0));
        assertThat(friday.capacities()).isEqualTo(Map.of("double", FinalFigures.capacity(2, null)));
        assertThat(nights)
                .extracting(night -> night.shown().getOrDefault("double", 0.0))
                .containsExactly(0.0, 0.0, 0.0, 0.0, 3.0, 1.0, 0.0);
    }
}
