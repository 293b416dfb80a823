package io.bookgate.cli;

import static io.bookgate.cli.Run.bookgate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
    /** One seat. A fare of 10 surely asks first, and then a fare of 100 asks half of the time. */
    private static final String INSTANCE = """
            2
            1
            0 1 1
            2
            0 1 0 10
            0 1 1 100
            0 [ 0 1 0 ] 1.0 [ 0 1 1 ] 0.0
            1 [ 0 1 0 ] 0.0 [ 0 1 1 ] 0.5
            """;

    @TempDir
    private Path folder;

    private Path oneSeat() throws IOException {
        Run imported = bookgate("import", "topaloglu", Files.writeString(folder.resolve("seat.txt"), INSTANCE));
        return Files.writeString(folder.resolve("seat.json"), imported.out());
    }

    private JsonNode policies(Path network, String names, int runs, int seed) {
        return bookgate("compare", network, "--policies", names, "--runs", runs, "--seed", seed, "--format", "json")
                .json()
                .get("policies");
    }

    @Test
    void revenuesAndIntervalsAreThoseWorkedOutByHand() throws IOException {
        JsonNode policies = policies(oneSeat(), "dpd,fcfs,hindsight", 10_000, 1);
        JsonNode dpd = policies.get(0);
        JsonNode fcfs = policies.get(1);
        JsonNode hindsight = policies.get(2);

        assertThat(policies.findValuesAsText("policy")).containsExactly("dpd", "fcfs", "hindsight");
        assertThat(dpd.get("revenue").asDouble()).isCloseTo(50, within(2.0));
        assertThat(dpd.get("loadFactor").asDouble()).isCloseTo(0.5, within(0.02));
        assertThat(fcfs.get("revenue").asDouble()).isEqualTo(10);
        assertThat(fcfs.get("denied").asDouble()).isZero();
        assertThat(hindsight.get("difference").asDouble()).isCloseTo(5, within(0.2));
        // Hindsight gains 0 or 10 on dpd, a deviation of 5. Unpaired, the interval would be 13 times as wide.
        assertThat(hindsight.get("differenceHigh").asDouble()
                        - hindsight.get("differenceLow").asDouble())
                .isCloseTo(2 * 1.96 * 5 / 100, within(0.001));
    }

    @Test
    void theSeedAloneDecidesThePeriods() throws IOException {
        JsonNode revenue = policies(oneSeat(), "dpd", 500, 3).get(0).get("revenue");

        assertThat(policies(oneSeat(), "fcfs,dpd", 500, 3).get(1).get("revenue"))
                .isEqualTo(revenue);
        assertThat(policies(oneSeat(), "dpd", 500, 4).get(0).get("revenue")).isNotEqualTo(revenue);
    }

    @Test
    void oneRunGivesNoInterval() throws IOException {
        assertThat(policies(oneSeat(), "dpd,fcfs", 1, 1)
                        .get(1)
                        .get("differenceLow")
                        .isNull())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cargo", "cargo-flexible"})
    void onThePapersCargoNetworkBidPricesBeatFirstComeFirstServed(String example) {
        JsonNode policies = policies(Path.of("../examples/" + example + ".yaml"), "fcfs,emsr-b,hindsight", 200, 1);

        assertThat(policies.get(1).get("differenceLow").asDouble()).isPositive();
        assertThat(policies.get(1).get("shareOfHindsight").asDouble()).isBetween(0.7, 1.0);
    }

    @Test
    void aNetworkWithoutDemandIsRefused() throws IOException {
        Path network = Files.writeString(folder.resolve("empty.yaml"), """
                id: empty
                resources: [{id: seats, capacity: 5}]
                classes: [{id: only, fare: 10, routes: [[seats]]}]
                """);
        Run run = bookgate("compare", network);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("empty.yaml: no class states any demand", "bookgate replay");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --policies | fcfs,emsrb | Did you mean "emsr-b"?
            --policies | actual     | needs a history
            --policies | ,          | --policies names ""
            --runs     | 0          | --runs is 0
            """)
    void aBadOptionIsRefused(String option, String value, String message) throws IOException {
        Run run = bookgate("compare", oneSeat(), option, value);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --show-up     | 90  | --show-up is "90"
            --penalty     | 4   | Give two numbers
            --penalty     | 4,x | SIGMA of --penalty is "x"
            --capacity-cv | NaN | --capacity-cv is "NaN"
            """)
    void aBadImportSettingIsRefused(String option, String value, String message) {
        Run run = bookgate("import", "topaloglu", "unread.txt", option, value);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
