package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.Stays;
import java.time.LocalDate;
import java.util.List;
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
