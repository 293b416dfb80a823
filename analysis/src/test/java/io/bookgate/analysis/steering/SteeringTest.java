package io.bookgate.analysis.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.bookgate.analysis.MemoryBooks;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.outlook.OverrideEffect;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SteeringTest {
    private static final Instant NOW = MemoryBooks.NOW;
    private static final String TUESDAY = "2027-03-02";
    private static final String WEDNESDAY = "2027-03-03";

    private final MemoryBooks books = new MemoryBooks(MemoryBooks.FERRY);

    private OverrideEdits edits() {
        return new OverrideEdits(books, "bob", NOW);
    }

    @Test
    void aRangeSkipsClosedPeriodsAndPublishesOnlyWhatChanges() {
        books.close(TUESDAY, null, null);
        books.override(WEDNESDAY, "{'stopSale':true}");
        UnaryOperator<Overrides> stop = MemoryBooks.patch("{'stopSale':true}");
        PeriodSelection days =
                new PeriodSelection(LocalDate.parse(TUESDAY), LocalDate.of(2027, 3, 4), Set.of(), Set.of());

        OverrideEdits.Changes changes = edits().patchAll(edits().periodsOf(days, stop), stop);

        assertThat(changes.skipped()).containsExactly(TUESDAY);
        assertThat(changes.periods()).extracting(each -> each.overrides().by()).containsExactly("ann", "bob");
        assertThat(changes.changed())
                .extracting(Overrides::period, Overrides::at)
                .containsExactly(tuple("2027-03-04", NOW));
    }

    @Test
    void aClosedPeriodCanOnlyBeToldHowItIsLearnedFrom() {
        books.close(TUESDAY, null, null);

        assertThat(edits().patch(TUESDAY, MemoryBooks.patch("{'learn':false}")).settings())
                .containsOnlyKeys("learn");
        assertThatThrownBy(() -> edits().patch(TUESDAY, MemoryBooks.patch("{'stopSale':true}")))
                .isInstanceOf(OverrideEdits.TooLate.class);
    }

    @Test
    void whatTheNetworkDoesNotHaveIsRefused() {
        assertThatThrownBy(() -> edits().patch(TUESDAY, MemoryBooks.patch("{'limits':{'savr':1}}")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("limits", "\"savr\"", "\"saver\"");
        assertThatThrownBy(() -> edits().patch("2027-03-06", MemoryBooks.patch("{'stopSale':true}")))
                .isInstanceOf(OverrideEdits.NoSuchPeriod.class);
    }

    @Test
    void aRangeWithoutAPeriodSaysSo() {
        UnaryOperator<Overrides> festival = MemoryBooks.patch("{'demandFactor':2}");
        PeriodSelection weekend =
                new PeriodSelection(LocalDate.of(2027, 3, 6), LocalDate.of(2027, 3, 7), Set.of(), Set.of());

        assertThatThrownBy(() -> edits().periodsOf(weekend, festival))
                .isInstanceOf(OverrideEdits.NoSuchPeriod.class)
                .hasMessageStartingWith("There is no period from 2027-03-06 to 2027-03-07, so nothing would change.");
        assertThatThrownBy(() -> Preview.ofRange(books, weekend, festival, NOW))
                .isInstanceOf(OverrideEdits.NoSuchPeriod.class);
    }

    @Test
    void aHotelsDemandIsNamedByProduct() {
        NetworkModel inn = new MemoryBooks("{id: inn, stays: {roomTypes: [{id: double, rooms: 5, rate: 100}]}}")
                .snapshot()
                .model();

        KnownNames.check(inn, Aggregate.of("inn", TUESDAY, Map.of("double/3n", 4L, "double/15-21n", 1L)));
        assertThatThrownBy(() -> KnownNames.check(inn, Aggregate.of("inn", TUESDAY, Map.of("double", 4L))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("product \"double\"", "a room type and a length", "\"double/3n\"");
    }

    @Test
    void aStopIsExpectedToEarnOnlyWhatIsAlreadySold() {
        MemoryBooks busy = new MemoryBooks("""
                id: ferry
                policy: fcfs
                horizonDays: 7
                resources: [{id: seats, capacity: 10}]
                classes: [{id: flex, fare: 100, routes: [[seats]], demand: {mean: 1000}}]
                """);
        busy.book("2027-03-08", "flex", 4);

        Preview preview = Preview.ofPeriod(
                busy, "2027-03-08", MemoryBooks.patch("{'stopSale':true}"), Instant.parse("2027-03-01T00:00:00Z"));

        // So much demand is still to come that the other six seats would have been sold.
        assertThat(preview.periods()).singleElement().satisfies(row -> {
            assertThat(row.closes()).containsExactly("flex");
            assertThat(row.revenue()).isEqualTo(new Preview.Change(1_000L, 400L));
        });
        assertThat(preview.gain()).isEqualTo(-600L);
    }

    @Test
    void aLimitForTheNetworkWarnsOfThePeriodWhoseOwnBeatsIt() {
        books.override(TUESDAY, "{'limits':{'saver':5}}");

        List<Preview.Row> rows = Preview.ofNetwork(books, MemoryBooks.patch("{'limits':{'saver':0}}"), NOW)
                .periods();

        assertThat(rows.subList(1, 3))
                .extracting(Preview.Row::period, Preview.Row::closes, Preview.Row::warnings)
                .containsExactly(
                        tuple(
                                TUESDAY,
                                List.of(),
                                List.of(new OverrideEffect.Warning(
                                        "beaten", "Its own limit for saver, 5, beats this."))),
                        tuple(WEDNESDAY, List.of("saver"), List.of()));
    }
}
