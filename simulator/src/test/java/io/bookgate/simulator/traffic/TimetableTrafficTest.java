package io.bookgate.simulator.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.simulation.DayPathSeller;
import io.bookgate.optimizer.simulation.DaySampler;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.replay.LocalSeller;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimetableTrafficTest {
    private static final LocalDate TODAY = LocalDate.of(2030, 7, 5);
    private static final Network STATED = NetworkFile.read(Path.of("..", "examples", "timetable.yaml"));
    private static final Network EXPRESS = TypicalDay.repeated(STATED, TODAY);

    @Test
    void theTypicalDayIsAWorkingDayOutsideTheSummer() {
        assertThat(TypicalDay.periods(EXPRESS, "d"))
                .containsExactly("dT06:30", "dT08:00", "dT10:00", "dT12:00", "dT14:00", "dT17:00");
        assertThat(EXPRESS.schedule())
                .allMatch(entry -> entry.settings().fares().isEmpty());
        assertThat(TypicalDay.repeated(STATED.toBuilder().ladders(List.of()).build(), TODAY)
                        .schedule())
                .isEmpty();
    }

    /** The one is the gate's whole rule on a ledger, and the other the arrays that {@code compare} sells on. */
    @Test
    void theGateAndTheFastSellerEarnTheSameFromTheSameCustomers() {
        NetworkModel model = new NetworkModel(EXPRESS);
        Rulebook rules = Rulebook.of(
                model,
                Planner.unexplained(new Situation(EXPRESS, List.of(), List.of(), List.of(), 1))
                        .all());
        DaySampler sampler = new DaySampler(Forecast.stated(model), TypicalDay.periods(EXPRESS));
        try (Customers customers = new Customers(EXPRESS, 0, 7);
                LocalSeller gate = new LocalSeller(EXPRESS, 1);
                DayPathSeller fast = new DayPathSeller(sampler)) {
            for (int day = 0; day < 5; day++) {
                assertThat(customers.sell(day, gate, false).revenue())
                        .isCloseTo(fast.sell(rules, sampler.sample(7, day, Double.NaN)), within(1e-6));
            }
        }
    }

    @Test
    void aLearnerThatKnowsNothingFindsHowCloseTheDeparturesAre() {
        Network unknown = EXPRESS.withoutBeliefs();
        try (Customers customers = new Customers(EXPRESS, 0.05, 1);
                LocalSeller seller = new LocalSeller(unknown, 1)) {
            for (int day = 0; day < 12; day++) {
                customers.sell(day, seller, day % 3 == 0);
            }
            Forecast learned = new Learner(new NetworkModel(unknown), seller.history()).forecast();

            assertThat(learned.choice(0).closeness()).isCloseTo(0.7, within(0.08));
        }
    }
}
