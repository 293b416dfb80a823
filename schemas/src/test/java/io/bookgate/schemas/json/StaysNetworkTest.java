package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.Stays;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaysNetworkTest {
    static final String HARBOUR = """
            id: harbour
            stays:
              roomTypes:
                - {id: double, rooms: 40, ceiling: 44, rate: 110}
                - {id: suite/sea, rooms: 4, rate: 260}
            """;

    static final String MANUAL = """
            id: harbour
            timeZone: Europe/Lisbon
            stays:
              costPerNight: 12          # of an occupied room
              roomTypes:
                - {id: double, rooms: 40, rate: 110, minRate: 60, maxRate: 290, upgradeTo: [superior]}
                - {id: superior, rooms: 12, rate: 140, upgradeTo: [suite]}
                - {id: suite, rooms: 4, rate: 260}
              nights:
                - {name: Regatta, from: 2027-07-02, to: 2027-07-03, demandFactor: 2, minNights: 2}
                - {from: 2027-02-01, to: 2027-02-14, roomType: double, rooms: 30}
                - {from: 2027-12-31, to: 2027-12-31, roomType: suite, rate: 480}
            """;

    @Test
    void upgradesAndNightSettingsAreReadAndWritten() {
        Network network = NetworkFileTest.parse(MANUAL);
        Stays stays = network.stays();
        Map<String, Overrides> presets = stays.presets("harbour");

        assertThat(stays.costPerNight()).isEqualTo(12);
        assertThat(stays.lowestType())
                .isEqualTo(new Stays.RoomType("double", 40, 40, 110, 60.0, 290.0, List.of("superior")));
        assertThat(presets).hasSize(2 + 14 + 1);
        assertThat(presets.get("2027-07-03").settings())
                .isEqualTo(Map.of(
                        "name", "Regatta",
                        "demandFactor", 2.0,
                        "nights/double/minNights", 2,
                        "nights/superior/minNights", 2,
                        "nights/suite/minNights", 2));
        assertThat(presets.get("2027-02-14").settings())
                .isEqualTo(Map.of("resources/double/capacity", new Space.Units(30)));
        assertThat(presets.get("2027-12-31").settings()).isEqualTo(Map.of("nights/suite/rate", 480.0));
        assertThat(NetworkFile.fromRecord(NetworkFile.toJson(network))).isEqualTo(network);
        assertThat(NetworkFile.parse(NetworkFile.toJson(network), "json")).isEqualTo(network);
    }

    @Test
    void aLaterEntryWinsSettingBySettingAndALiftedRestrictionIsWritten() {
        Network written = NetworkFileTest.parse(MANUAL + """
                    - {from: 2027-07-01, to: 2027-07-31, weekdays: [sat], roomType: suite, minNights: 1, stopSale: false}
                    - {from: 2027-12-31, minRate: 300, maxRate: 500}
                    - {from: 2027-12-31, roomType: suite, minRate: 600}
                """);
        Map<String, Overrides> presets =
                NetworkFile.fromRecord(NetworkFile.toJson(written)).stays().presets("harbour");

        assertThat(presets.get("2027-07-02").night("suite").minNights()).isEqualTo(2);
        assertThat(presets.get("2027-07-03").night("suite"))
                .isEqualTo(new Overrides.Night(null, 1, false, null, null, null));
        assertThat(presets.get("2027-07-03").night("double").minNights()).isEqualTo(2);
        assertThat(presets.get("2027-07-03").name()).isEqualTo("Regatta");
        assertThat(presets).containsKey("2027-07-31").doesNotContainKey("2027-07-30");
        assertThat(presets.get("2027-12-31").night("suite"))
                .isEqualTo(new Overrides.Night(null, null, null, 480.0, 600.0, null));
    }

    @Test
    void aPatchStoresALiftedRestrictionOnlyWhereTheFileSetsIt() {
        Stays stays = NetworkFileTest.parse(MANUAL).stays();
        Overrides patched = Bodies.patchNights(
                "{\"minNights\":1,\"stopSale\":false}".getBytes(UTF_8),
                Overrides.none("harbour", "2027-07-02"),
                List.of("suite"),
                stays,
                stays.presets("harbour").get("2027-07-02"));

        assertThat(patched.settings()).isEqualTo(Map.of("nights/suite/minNights", 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [suite]             | [suit]                   | stays.roomTypes[1].upgradeTo names room type "suit" | Did you mean "suite"?
            [suite]             | suite                    | stays.roomTypes[1].upgradeTo is "suite" | such as [superior]
            [suite]             | [null]                   | stays.roomTypes[1].upgradeTo[0] | ''
            [suite]             | [superior]               | stays.roomTypes[1].upgradeTo leads in a circle | "superior" to "superior"
            rate: 260           | rate: 260, upgradeTo: [double] | stays.roomTypes[2].upgradeTo leads in a circle | "double" to "superior" to "suite" to "double"
            minRate: 60         | minRate: 300             | stays.roomTypes[0].minRate is 300 | Give the lower one
            costPerNight: 12    | costPerNight: -1         | stays.costPerNight is -1 | from 0
            to: 2027-07-03      | to: 2027-07-01           | stays.nights[0].to is 2027-07-01 | Give the earlier date as from
            from: 2027-02-01    | from: 2027-02-30         | stays.nights[1].from is "2027-02-30" | ''
            'from: 2027-02-01,' | ''                       | stays.nights[1].from is missing | ''
            minNights: 2        | minNights: 0             | stays.nights[0].minNights is 0 | from 1
            minNights: 2        | minnights: 2             | stays.nights[0] | Did you mean "minNights"?
            minNights: 2        | weekdays: sat            | stays.nights[0].weekdays is "sat" | such as [fri, sat]
            minNights: 2        | roomType: suite          | stays.nights[0].demandFactor is given with a roomType | Set it without
            'roomType: double,' | ''                       | stays.nights[1].rooms is given without a roomType | such as "double"
            roomType: suite     | roomType: suit           | stays.nights[2].roomType is "suit" | Did you mean "suite"?
            ', rate: 480'       | ''                       | stays.nights[2].from is given without a setting | Add one of
            """)
    void aMistakeInUpgradesOrNightsIsNamedInYamlAndInJson(String good, String bad, String place, String remedy) {
        String yaml = MANUAL.replace(good, bad);
        for (String text :
                List.of(yaml, NetworkSyntax.fields(yaml.getBytes(UTF_8)).toString())) {
            assertThatThrownBy(() -> NetworkFileTest.parse(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(place, remedy);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "rates":[90]                | rates has 1 entry, and nights is 2. Give one rate for each night.
            "rates":[90,90,90]          | rates has 3 entries, and nights is 2.
            "rates":[]                  | rates is empty. Give one rate for each night
            "rates":[90,-1]             | rates[1] is -1
            "rates":[90,"dear"]         | rates[1] is "dear"
            "rates":[90,null]           | rates[1]
            "rates":90                  | rates is 90
            "rates":[90,90],"rate":90   | rates and rate are both given
            "rates":[90,90],"total":180 | rates and total are both given
            """)
    void aMistakeInTheRatesOfAStayIsNamed(String fields, String complaint) {
        String json = "{\"type\":\"stay\",\"network\":\"n\",\"id\":\"A\",\"arrival\":\"2027-07-01\",\"nights\":2,"
                + fields + "}";

        assertThat(Records.readRequest(json.getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        Request.Invalid.class,
                        invalid -> assertThat(invalid.detail()).contains(complaint));
    }

    @Test
    void itIsWrittenAsShortAsItWasRead() {
        for (String more : List.of("", "closeAfter: never", "closeAfter: PT5H")) {
            Network network = NetworkFileTest.parse(HARBOUR + more);
            byte[] json = NetworkFile.toJson(network);

            assertThat(NetworkFile.fromRecord(json)).isEqualTo(network);
            assertThat(new String(json, UTF_8)).doesNotContain("classes", "resources");
        }
        assertThat(NetworkFileTest.parse(HARBOUR).closeAfter()).isZero();
        assertThat(NetworkFileTest.parse(HARBOUR).stays())
                .isEqualTo(
                        Stays.of(Stays.RoomType.of("double", 40, 44, 110), Stays.RoomType.of("suite/sea", 4, 4, 260)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rooms: 4,     | rooms: -4,          | stays.roomTypes[1].rooms is -4
            , rate: 260   | ''                  | stays.roomTypes[1].rate is missing
            id: suite/sea | id: double          | stays.roomTypes[1].id is "double", which is already taken
            roomTypes     | roomtypes           | Did you mean "roomTypes"?
            id: harbour   | classes: []\\nid: h  | stays is given beside resources or classes
            id: harbour   | salesEnd: PT1H\\nid: h | which are for departures
            """)
    void aMistakeIsNamed(String good, String bad, String complaint) {
        assertThatThrownBy(() -> NetworkFileTest.parse(HARBOUR.replace(good, bad.replace("\\n", "\n"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    /** Controllers hold bookings and histories under these names. */
    @Test
    void theLayoutOnTheBooksIsFrozen() {
        Network network = NetworkFileTest.parse(HARBOUR);
        Stay stay = Stay.atRate("suite/sea", LocalDate.of(2027, 12, 31), 2, 2, 250);
        List<Part> parts = stay.parts();

        assertThat(parts)
                .containsExactly(
                        Part.of("2027-12-31", "suite/sea", 2).at(250.0),
                        Part.of("2028-01-01", "suite/sea", 2).at(250.0));
        assertThat(Stay.of(parts)).isEqualTo(stay);
        assertThat(network.classes()).extracting(BookingClass::id).containsExactly("double", "suite/sea");
    }
}
