package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LadderFileTest {
    static final String COACH = """
            id: coach
            resources: [{id: a, capacity: 50}, {id: b, capacity: 50}]
            classes:
              - {id: low, fare: 10, routes: [[a, b]]}
              - {id: high, fare: 25, routes: [[b, a]]}
              - {id: staff, fare: 25, routes: [[a, b]]}
              - {id: short, fare: 7, routes: [[a]]}
              - {id: rail, fare: 30, routes: [[a, b]], demand: {mean: 3}}
            ladders:
              - {id: trip, classes: [high, low], demand: {mean: 80, profile: [1, 2], halfWouldPay: 18}}
            """;

    static final String MARKET = """
            id: coach
            resources: [{id: a, capacity: 50}]
            classes:
              - {id: s1, fare: 10, routes: [[a]]}
              - {id: s2, fare: 20, routes: [[a]]}
              - {id: c1, fare: 15, routes: [[a]]}
              - {id: c2, fare: 30, routes: [[a]]}
            ladders:
              - {id: standard, market: north, classes: [s1, s2], demand: {mean: 80, closeness: 0.7}}
              - {id: comfort, market: north, classes: [c1, c2], demand: {mean: 20}}
            """;

    @Test
    void aMarketAndItsClosenessAreReadAndWritten() {
        Network network = NetworkFileTest.parse(MARKET);
        assertThat(network.ladders()).extracting(FareLadder::market).containsExactly("north", "north");
        assertThat(network.ladders().get(0).demand().closeness()).isEqualTo(0.7);
        assertThat(NetworkFile.fromRecord(NetworkFile.toJson(network))).isEqualTo(network);
        assertThat(network.withoutBeliefs().ladders())
                .extracting(FareLadder::market)
                .containsExactly("north", "north");
    }

    @Test
    void aMarketHasOneCloseness() {
        String other = MARKET.replace("mean: 20", "mean: 20, closeness: 0.2");
        assertThatThrownBy(() -> NetworkFileTest.parse(other))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(
                        "ladders[1].demand.closeness is 0.2, but ladder \"standard\" gives 0.7 for the market \"north\"");
        assertThat(NetworkFileTest.parse(other.replace("comfort, market: north", "comfort, market: south"))
                        .ladders())
                .extracting(ladder -> ladder.demand().closeness())
                .containsExactly(0.7, 0.2);
    }

    @Test
    void aLadderIsReadAndWrittenWhole() {
        Network network = NetworkFileTest.parse(COACH);
        assertThat(network.ladders())
                .containsExactly(FareLadder.of("trip", "high", "low")
                        .withDemand(new FareLadder.Belief(
                                new BookingClass.Demand(80, List.of(1.0, 2.0)), List.of(18.0), null)));
        assertThat(NetworkFile.fromRecord(NetworkFile.toJson(network))).isEqualTo(network);
        assertThat(network.withoutBeliefs().ladders()).containsExactly(FareLadder.of("trip", "high", "low"));
        assertThat(network.withoutBeliefs().hasBeliefs()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [high, low] | [high, lwo]        | ladders[0].classes names "lwo", which does not exist. Did you mean "low"?
            [high, low] | [high]             | ladders[0].classes has 1 entry. Give from 2 to 64.
            [high, low] | [high, low, high]  | "high", which is already in ladder "trip"
            [high, low] | [high, low, staff] | "staff", which has the same fare as "high"
            [high, low] | [high, short]      | "short", which has other routes than "high"
            [high, low] | [high, rail]       | "rail", which has a demand of its own
            Pay: 18     | Pay: [18, 9]       | ladders[0].demand.halfWouldPay[1] is 9, below the lowest fare, 10
            Pay: 18     | Pay: 18, closeness: 1 | ladders[0].demand.closeness is 1. Use a number from 0 to 0.95.
            halfWouldPay | halfWillPay       | Did you mean "halfWouldPay"?
            """)
    void aFaultIsNamed(String good, String bad, String complaint) {
        assertThatThrownBy(() -> NetworkFileTest.parse(COACH.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'ladder':'l'                          | maxFare is missing
            'class':'c','maxFare':9               | maxFare is given without a ladder
            'ladder':'l','maxFare':9,'class':'c'  | class is given beside ladder
            'ladder':'l','maxFare':9,'fare':5     | fare is given beside ladder
            'ladder':'l','maxFare':-1             | maxFare is -1
            'ladder':'l','maxFare':9,'force':true | force is given with a ladder
            """)
    void aWrongRequestForALadderIsInvalid(String fields, String complaint) {
        byte[] json = ("{'network':'n','period':'p','id':'A'," + fields + "}")
                .replace('\'', '"')
                .getBytes(UTF_8);
        assertThat(Records.readRequest(json))
                .isInstanceOfSatisfying(
                        Request.Invalid.class,
                        invalid -> assertThat(invalid.detail()).contains(complaint));
    }
}
