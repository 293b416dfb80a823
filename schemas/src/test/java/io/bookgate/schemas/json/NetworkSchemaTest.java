package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.NightRange;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Season;
import io.bookgate.schemas.Stays;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkSchemaTest {
    private static JsonNode tree;
    private static Schema schema;

    @BeforeAll
    static void load() throws IOException {
        try (InputStream in = Network.class.getResourceAsStream("network.schema.json")) {
            tree = new ObjectMapper().readTree(in);
        }
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(tree.toString());
    }

    private static String json(String yaml) {
        return new String(NetworkFile.toJson(NetworkFileTest.parse(yaml)), UTF_8);
    }

    @Test
    void whatIsWrittenMeetsTheSchema() {
        assertThat(schema.validate(json(StaysNetworkTest.HARBOUR), InputFormat.JSON))
                .isEmpty();
        assertThat(schema.validate(json(NetworkFileTest.FULL), InputFormat.JSON))
                .isEmpty();
        assertThat(schema.validate(json(NetworkFileTest.SMALL), InputFormat.JSON))
                .isEmpty();
        assertThat(schema.validate(json(LadderFileTest.COACH), InputFormat.JSON))
                .isEmpty();
        assertThat(schema.validate(json(LadderFileTest.MARKET), InputFormat.JSON))
                .isEmpty();
    }

    @Test
    void theSchemaTheReaderAndTheRecordsHaveTheSameFields() {
        check("", Network.class);
        check("/$defs/season", Season.class);
        check("/$defs/resource", Resource.class);
        check("/$defs/ladder", FareLadder.class);
        check("/$defs/stays", Stays.class);
        check("/$defs/roomType", Stays.RoomType.class);
        check("/$defs/nights", NightRange.class);
        check("/$defs/entry", ScheduleEntry.class);
        check("/$defs/class", BookingClass.class);
        assertThat(tree.at("/properties/policy/enum"))
                .extracting(JsonNode::asText)
                .containsExactlyElementsOf(
                        Arrays.stream(Policy.values()).map(Policy::word).toList());
    }

    private static void check(String pointer, Class<? extends Record> type) {
        assertThat(tree.at(pointer + "/properties").properties())
                .extracting(Map.Entry::getKey)
                .containsExactlyInAnyOrderElementsOf(
                        NetworkJson.MAPPING.shape(type).fields());
    }

    @Test
    void aHotelWithUpgradesAndNightSettingsMeetsItAsTypedAndAsWritten() {
        assertThat(schema.validate(StaysNetworkTest.MANUAL, InputFormat.YAML)).isEmpty();
        assertThat(schema.validate(json(StaysNetworkTest.MANUAL), InputFormat.JSON))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ["superior"]       | "superior"
            "minNights": 2     | "minNights": 0
            "minNights": 2     | "minStay": 2
            "demandFactor": 2  | "demandFactor": 0
            "costPerNight": 12 | "costPerNight": -1
            "minRate": 60      | "minRate": 0
            "from": "2027-02-01", | ''
            """)
    void bothRefuseTheSameFaultsOfAHotel(String good, String bad) {
        String broken = json(StaysNetworkTest.MANUAL).replace(good, bad);

        assertThat(schema.validate(broken, InputFormat.JSON)).isNotEmpty();
        assertThatThrownBy(() -> NetworkFileTest.parse(broken)).isInstanceOf(InputException.class);
    }

    @Test
    void theSchemasDefaultsAreTheRecords() {
        StringBuilder spelledOut = new StringBuilder(NetworkFileTest.SMALL);
        tree.get("properties").properties().stream()
                .filter(field -> field.getValue().has("default"))
                .forEach(field -> spelledOut.append(
                        field.getKey() + ": " + field.getValue().get("default") + "\n"));
        assertThat(spelledOut).contains("horizonDays: 365");
        assertThat(NetworkFileTest.parse(spelledOut.toString()))
                .isEqualTo(NetworkFileTest.parse(NetworkFileTest.SMALL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "horizonDays": 14  | "horizonDays": 3661
            "showUp": 0.9      | "showUp": 1.1
            "rate": 1.4        | "fare": 1.4
            "id": "hold"       | "id": "-hold"
            "correlation": 0.8 | "correlation": 2
            [["a"]]            | [["a", "a"]]
            [["a"]]            | []
            "cv"               | "sd"
            "12-15"            | "15 Dec"
            """)
    void bothRefuseTheSameFaults(String good, String bad) {
        String broken = json(NetworkFileTest.FULL).replace(good, bad);
        assertThat(schema.validate(broken, InputFormat.JSON)).isNotEmpty();
        assertThatThrownBy(() -> NetworkFileTest.parse(broken)).isInstanceOf(InputException.class);
    }
}
