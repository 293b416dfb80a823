package io.bookgate.history.topaloglu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopalogluFileTest {
    private static final String INSTANCE = """
            # steps
            2

            2
            1 0 3
            0 2 5
            2
            1 0 0 10.0
            1 2 1 70.0
            0\t[ 1 0 0 ]\t0.75\t[ 1 2 1 ]\t0.0
            1\t[ 1 0 0 ]\t0.25\t[ 1 2 1 ]\t5.0E-1
            """;

    @Test
    void aStepBecomesADayAndASpokeToSpokeTripPassesTheHub() {
        Network network = TopalogluFile.parse("small", INSTANCE);

        assertThat(network.horizonDays()).isEqualTo(2);
        assertThat(network.arrivals()).isEqualTo(Network.Arrivals.ONE_PER_SLICE);
        assertThat(network.resources()).containsExactly(Resource.of("1-0", 3), Resource.of("0-2", 5));
        assertThat(network.classes())
                .containsExactly(
                        BookingClass.of("1-0-0", 10, "1-0").withDemand(new BookingClass.Demand(1, List.of(0.75, 0.25))),
                        BookingClass.of("1-2-1", 70, "1-0", "0-2")
                                .withDemand(new BookingClass.Demand(0.5, List.of(0.0, 0.5))));
    }

    @Test
    void thePenaltyAddsAShareOfTheHighestFareToAMultipleOfTheOwn() {
        Network network = new Overbooking(0.9, 2, 1, 0).applyTo(TopalogluFile.parse("small", INSTANCE));

        assertThat(network.classes()).extracting(BookingClass::penalty).containsExactly(90.0, 210.0);
        assertThat(network.classes()).extracting(BookingClass::showUp).containsOnly(0.9);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 3", "0.9, 0, 9", "1, 0.1, 9"})
    void ceilingsAreTripledOnlyWhenThereIsAReasonToOverbook(double showUp, double capacityCv, double ceiling) {
        Network network = new Overbooking(showUp, 4, 0, capacityCv).applyTo(TopalogluFile.parse("small", INSTANCE));

        assertThat(network.resources().get(0)).isEqualTo(Resource.of("1-0", 3, capacityCv, ceiling));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 0 3      | 1 0 many   | line 5: the capacity is "many"
            1 0 3      | 1 0        | line 5: "1 0" stands where a leg
            0 2 5      | 1 0 5      | line 6: leg 1-0 is listed twice
            1 2 1 70.0 | 1 3 1 70.0 | line 9: the itinerary needs leg 0-3
            0.25       | 0.6        | line 11: the probabilities add up to 1.1
            0.25       | NaN        | line 11: the probability of 1-0-0 is "NaN"
            5.0E-1     | ''         | line 11: the line is incomplete
            1 2 1 70.0 | 1 2 2 70.0 | line 10: itinerary 1-2-1 is not listed
            """)
    void aFaultIsNamedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> TopalogluFile.parse("small", INSTANCE.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void theNumberOfStepsMustMatchTheLines() {
        assertThatThrownBy(() -> TopalogluFile.parse("small", INSTANCE.replace("steps\n2", "steps\n3")))
                .hasMessageContaining("ends after line 11, before the probabilities of step 2");
        assertThatThrownBy(() -> TopalogluFile.parse("small", INSTANCE.replace("steps\n2", "steps\n1")))
                .hasMessageContaining("more steps than the 1 announced");
    }

    @Test
    void theNetworkIsNamedAfterTheFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("rm 2_1.2.txt"), INSTANCE.replace("\n", "\r\n"));

        assertThat(TopalogluFile.read(file).id()).isEqualTo("rm-2_1.2");
    }
}
