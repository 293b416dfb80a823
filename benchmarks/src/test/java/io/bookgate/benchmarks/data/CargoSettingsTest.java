package io.bookgate.benchmarks.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CargoSettingsTest {
    /** Two classes share the 240 requests: 360 of weight from 1 to 3, and 720 from 1 to the hub. */
    private static final List<DataRow> CLASSES = List.of(row("a", "3", "3"), row("b", "6", "5"));

    private static DataRow row(String id, String weight, String destination) {
        return new DataRow(
                Path.of("classes.csv"),
                Map.of(
                        "class",
                        id,
                        "mean_weight",
                        weight,
                        "mean_volume",
                        "1",
                        "origin",
                        "1",
                        "destination",
                        destination,
                        "unit_revenue",
                        "1"));
    }

    private static double[] weights(Network network) {
        return network.resources().stream()
                .mapToDouble(leg -> leg.capacity().in(0))
                .toArray();
    }

    @Test
    void aLegHoldsItsExpectedLoadOverTheLoadFactor() {
        Network network = new CargoSettings(0.1, 0.1, 2, false).network(CLASSES);

        assertThat(network.resources()).extracting(Resource::id).containsExactly("1-5", "5-3");
        assertThat(weights(network)).containsExactly(540, 180);
    }

    @Test
    void theNinthLegTakesANinthOfAllCapacityAndServesOnlyItsOwnPair() {
        Network network = new CargoSettings(0.1, 0.1, 2, true).network(CLASSES);

        assertThat(weights(network)).containsExactly(new double[] {480, 160, 80}, within(1e-9));
        assertThat(network.classes().get(0).routes()).containsExactly(List.of("1-3"), List.of("1-5", "5-3"));
        assertThat(network.classes().get(1).routes()).containsExactly(List.of("1-5"));
    }
}
