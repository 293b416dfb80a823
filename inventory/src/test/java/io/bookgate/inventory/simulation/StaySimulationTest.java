package io.bookgate.inventory.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.bookgate.inventory.ledger.AdvisedBooks;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Tally;
import java.time.LocalDate;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code -Dbookgate.hotels=N} runs more seeds. */
class StaySimulationTest {
    private static final int SEEDS = Integer.getInteger("bookgate.hotels", 12);

    @Test
    void theBooksAgreeWithAnIndependentCountOfRoomsAndMoneyOnEveryNight() {
        Set<String> seen = new TreeSet<>();
        StaySimulation.first(SEEDS).forEach(hotel -> {
            assertThatCode(() -> hotel.run(() -> compare(hotel)))
                    .as("%s", hotel)
                    .doesNotThrowAnyException();
            assertThat(hotel.auditor.report().faults()).as("%s", hotel).isEmpty();
            seen.addAll(hotel.seen.keySet());
        });
        assertThat(seen)
                .contains(
                        "stay accepted",
                        "stay bid-price",
                        "stay ceiling",
                        "stay override",
                        "stay period-closed",
                        "stay elsewhere",
                        "stay-amend accepted",
                        "stay-amend bid-price",
                        "stay-amend ceiling",
                        "stay-amend override",
                        "stay-amend period-closed",
                        "stay-confirm accepted",
                        "stay-cancel cancelled",
                        "stay-no-show accepted",
                        "stay-no-show invalid",
                        "expire cancelled",
                        "in the house",
                        "reinstated",
                        "kill");
    }

    /** A confirmation moves no room, so that only the money can show its loss. */
    @ParameterizedTest
    @CsvSource({"stay-cancel, rooms of", "stay-confirm, money of"})
    void aGateThatForgetsOneKindOfDecisionIsCaught(String type, String complaint) {
        StaySimulation hotel = new StaySimulation(0, decision -> decision.type().equals(type));

        assertThatThrownBy(() -> hotel.run(() -> compare(hotel)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(complaint);
    }

    private static void compare(StaySimulation hotel) {
        Map<LocalDate, Map<String, StayModel.Count>> counts = hotel.desk.count();
        hotel.start.minusDays(3).datesUntil(hotel.today().plusDays(35)).forEach(night -> {
            for (String type : StayModel.TYPES) {
                StayModel.Count counted = counts.getOrDefault(night, Map.of()).getOrDefault(type, StayModel.Count.NONE);
                compare(counted, read(hotel.books.ledger(), night, type), type + " on " + night);
                compare(counted, read(hotel.books.restored, night, type), type + " on " + night + ", restored");
                compare(
                        read(new AdvisedBooks(hotel.books.ledger()), night, type),
                        read(new AdvisedBooks(hotel.books.restored), night, type),
                        type + " on " + night + ", as advised");
            }
        });
    }

    private static StayModel.Count read(Ledger ledger, LocalDate night, String type) {
        Tally.Fares fares = ledger.tally(night.toString(), type).fares();
        return new StayModel.Count(
                (int) ledger.load(night.toString(), type).weight(), fares.accepted() - fares.absent());
    }

    private static void compare(StayModel.Count expected, StayModel.Count found, String cell) {
        if (expected.rooms() != found.rooms() || Math.abs(expected.money() - found.money()) > 1e-4) {
            fail(
                    "The %s of %s: expected %s, found %s.",
                    expected.rooms() != found.rooms() ? "rooms" : "money", cell, expected, found);
        }
    }
}
