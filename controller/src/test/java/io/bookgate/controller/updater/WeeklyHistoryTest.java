package io.bookgate.controller.updater;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.controller.kafka.Driver;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Restrictions;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * What release 0.2.0 stored of a hotel: the gate's weeks to 7 and 14 March 2027, a correction of the first Tuesday's
 * demand to 4, and controls of version 7. The samples are never regenerated.
 */
class WeeklyHistoryTest extends UpdaterFixture {
    private Aggregate night(String day) {
        return last().history().stream()
                .filter(each -> each.period().equals("2027-03-" + day))
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, Long> asked(Aggregate night) {
        Map<String, Long> demand = new HashMap<>(night.demand());
        demand.values().removeIf(units -> units == 0);
        return demand;
    }

    @Test
    void storedWeeksAreLearnedFromAsNightsAtTheStartAndOnlyThen() throws IOException {
        driver.restartFrom(Driver.resource(getClass(), "state-0.2.0.hex"));

        assertThat(published()).containsExactly("n=8");
        assertThat(last().inForce()).extracting(Controls::restrictions).containsExactly(Restrictions.FCFS);
        assertThat(last().history()).hasSize(14).allSatisfy(night -> {
            assertThat(night.demand())
                    .containsOnlyKeys(
                            new NetworkModel(last().network()).products().ids());
            assertThat(night.censored()).isEmpty();
        });
        assertThat(asked(night("02"))).isEqualTo(Map.of("double/1n", 4L));
        assertThat(night("02").detail().get("double/1n").value()).isCloseTo(400, within(1e-9));
        assertThat(night("02").detail().get("double/1n").asked())
                .as("six days before Sunday")
                .isEqualTo(Map.of(1, 4.0));
        assertThat(asked(night("07"))).isEmpty();
        assertFriday();

        driver.restart();
        assertThat(published()).isEmpty();
    }

    /** Two nights at 160, and the first three of a longer stay at 100, both asked for 11 to 13 days before Sunday. */
    private void assertFriday() {
        assertThat(asked(night("12"))).isEqualTo(Map.of("double/2n", 1L, "double/3n", 1L));
        assertThat(night("12").shown()).containsEntry("double/2n", 1L);
        ClassDetail two = night("12").detail().get("double/2n");
        assertThat(two.value()).isCloseTo(160, within(1e-9));
        assertThat(two.valueSquares()).isCloseTo(160 * 160, within(1e-6));
        assertThat(two.runs().periods()).isEqualTo(2);
        assertThat(two.asked()).isEqualTo(Map.of(9, 2 / 3.0, 11, 1 / 3.0));
        assertThat(two.runs().paid().get(11)).isCloseTo(160 / 3.0, within(1e-9));
    }

    @Test
    void aWeekThatIsStillOnTheTopicBecomesSevenNights() throws IOException {
        driver.send(TOPICS.demand(), "n", Driver.resource(getClass(), "week-0.2.0.json"));
        driver.send(TOPICS.networks(), "n", "{'id':'n','stays':{'roomTypes':[{'id':'double','rooms':3,'rate':100}]}}");
        published();

        assertThat(last().history()).hasSize(7);
        assertFriday();
    }

    @Test
    void aNightThatComesBeforeTheFirstRefitIsKeptBesideThem() throws IOException {
        driver.restartFrom(Driver.resource(getClass(), "state-0.2.0.hex"));
        aggregate("2027-03-15", "'source':'gate','demand':{'double/9n':2}");
        published();

        assertThat(last().history()).hasSize(15);
        assertThat(asked(night("15"))).isEqualTo(Map.of("double/9n", 2L));
    }
}
