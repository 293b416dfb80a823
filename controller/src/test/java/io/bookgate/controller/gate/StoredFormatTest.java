package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.bookgate.controller.gate.state.AnswerFormat;
import io.bookgate.controller.gate.state.CounterFormat;
import io.bookgate.controller.gate.state.EntryFormat;
import io.bookgate.controller.gate.state.HeldBookings;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.ReportedOffer;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The frozen sample is never regenerated. A release that changes a format adds a sample, and still opens this one. */
class StoredFormatTest extends GateFixture {
    private static final String TRIP = "'id':'trip','parts':[{'class':'a','fare':9.5},{'period':'q','class':'b'}]";
    private static final String AMEND = "'type':'amend','id':'1','changeId':'x','quantity':2";

    @Test
    void theStateThatFormatOneWroteIsOpenedAndSellsOn() throws IOException {
        driver.restartFrom(Driver.resource(getClass(), "state-format-1.hex"));

        assertThat(book("2027-03-14", "1")).isEqualTo("accepted again");
        assertThat(ask("2027-03-14", AMEND)).isEqualTo("accepted again");
        assertThat(ask("2027-03-14", TRIP)).isEqualTo("accepted again");
        assertThat(book("2027-03-14", "2")).isEqualTo("limit again");
        assertThat(book("2027-03-14", "early")).isEqualTo("cancelled-first");
        assertThat(book("2027-03-14", "3")).isEqualTo("limit");
        assertThat(ask("q", "'id':'4','class':'b'")).isEqualTo("override");
        assertThat(book("freed", "1")).isEqualTo("answer-expired");
        assertThat(book("closed", "1")).isEqualTo("accepted again");
        close("2027-03-14");
        assertThat(aggregates().get(0).demand()).containsExactly(entry("a", 6L), entry("b", 0L));

        driver.advance(RETENTION.multipliedBy(2));
        driver.steps(1);
        assertThat(answers()).as("the request that was waiting").containsExactly("unknown-network");
        assertThat(book("closed", "1")).isEqualTo("answer-expired");
    }

    @Test
    void thisReleaseWritesFormatOneWithFieldsAddedOnlyAtTheEnd() throws IOException {
        published = (network, deletedAt) -> new CompletableFuture<>();
        driver.restart();
        publish(9, "'closeAfter':'P100D',");
        limit(4, "'a':3");
        close("freed");
        driver.advance(RETENTION);
        driver.send(TOPICS.overrides(), "n/period/q", "{'network':'n','period':'q','limits':{'b':1}}");
        book("2027-03-14", "1");
        ask("2027-03-14", AMEND);
        ask("2027-03-14", TRIP);
        book("2027-03-14", "2");
        cancel("2027-03-14", "early");
        book("closed", "1");
        close("closed");
        ask("closed", "'type':'no-show','id':'1'");
        driver.send(TOPICS.networks(), "old", network(1, "").replace("'n'", "'old'"));
        driver.send(TOPICS.networks(), "old", null);
        driver.send(TOPICS.requests(), "m", "{'network':'m','period':'p','id':'1','class':'a'}");

        // A period's homes, pickup, daily gains and closing are entries of new kinds, which the sample lacks.
        assertThat(driver.dump()
                        .lines()
                        .filter(entry -> !entry.matches("4c0170\\w+ff(68\\w+ 01|637[58] \\w+|6367\\w+ \\w+)"))
                        // So is the journal of changes.
                        .filter(entry -> !entry.startsWith("4c016a"))
                        // The first class's tally also holds how far the period has been watched.
                        .filter(entry -> !entry.startsWith("4c017071ff637461ff"))
                        .toList())
                .zipSatisfy(
                        Driver.resource(getClass(), "state-format-1.hex")
                                .lines()
                                .toList(),
                        (written, released) -> assertThat(written).startsWith(released));
    }

    /** Class a costs 9. The sample has two seats of it at that fare, and the trip's at a stated 9.5. */
    @Test
    void salesWithoutFaresAreValuedAtTheirClassAndGivenBackAtThat() throws IOException {
        driver.restartFrom(Driver.resource(getClass(), "state-format-1.hex"));

        assertThat(faresOfA()).isEqualTo(new Tally.Fares(27, 0));
        assertThat(reader.books("n").bookings("2027-03-14", null))
                .flatMap(held -> held.booking().allocations())
                .map(Allocation::fares)
                .containsExactly(18.0, 9.0, 5.0);
        request("2027-03-14", "'type':'cancel','id':'trip'");
        assertThat(decisions().get(0).parts())
                .extracting(routed -> routed.part().fare(), Decision.Routed::unitFare)
                .containsExactly(tuple(9.5, null), tuple(null, null));
        assertThat(ask("2027-03-14", "'id':'new','class':'a','fare':12")).isEqualTo("accepted");
        driver.restart();
        assertThat(faresOfA()).isEqualTo(new Tally.Fares(39, 9));
    }

    private Tally.Fares faresOfA() {
        return reader.period("n", "2027-03-14")
                .orElseThrow()
                .period()
                .tally("2027-03-14", "a")
                .fares();
    }

    /** Three were sold and one cancelled, and a fourth is on hold. */
    @Test
    void faresThatWereStoredAsNaNAreConvertedOnBothBooksAndWithoutLiveHolds() {
        publish(9);
        Tally stored = Tally.NONE
                .move(3, 3, -1)
                .move(-1, -1, -1)
                .with(Tally.Holds.NONE.plus(1, 0, 0), 1)
                .pay(Double.NaN, Double.NaN);

        Key.Sales key = new Key.Sales("p", "a");
        // After the tally's offers and holds, which it has only with a hold, come its twin and the disagreements.
        byte[] value = CounterFormat.pack(stored)
                .blob(CounterFormat.pack(stored).bytes())
                .count(2)
                .count(1)
                .bytes();
        KeyedValues embedded = new KeyedValues();

        Tally converted = EntryFormat.read(
                key,
                Unpacker.value(ValueFormat.TALLY, value),
                new MissingFares(reader.network("n").orElseThrow()::rulebook),
                embedded::put);

        assertThat(converted.fares()).isEqualTo(new Tally.Fares(27, 9));
        assertThat(embedded.get(new Key.Advised<>(key))).isEqualTo(converted);
        assertThat(embedded.get(new Key.Disputed("p", "a"))).isEqualTo(new Disagreements(2, 1));
    }

    @Test
    void stateFromALaterFormatIsRefusedWithWhatToDo() {
        assertThatThrownBy(() -> Unpacker.value(ValueFormat.BOOKING, new byte[] {2, 0}))
                .hasMessageContaining("Run the release that wrote it");
    }

    @Test
    void everyReasonCanBeStored() {
        assertThat(AnswerFormat.REASONS).containsExactlyInAnyOrder(Reason.values());
    }

    @Test
    void everyFieldOfABookingAndATallySurvivesTheStore() {
        Part part = new Part("q", "çargo", 1_000_000, 0.1, 1e15, 0.0, null);
        Answer answer = new Answer(List.of(new Decision.Routed(part, List.of("x", "y"), null)), null, 1L << 40);
        Booking booking = new Booking(
                answer,
                new Answer(List.of(), Reason.PERIOD_CLOSED, 0),
                List.of(new Allocation(part, List.of("x"), 0.3, 7, 1e-9, 12.5)),
                true,
                null,
                new Stretch(new Part("q", "çargo/3n", 2, 99.5, null, null, null), 3));
        Tally tally = new Tally(
                2.5,
                new Tally.Asked(new Tally.Flow(9, Curve.of(1, 0, 8)), 4, 9.25, 1e40, 0, Curve.EMPTY),
                new Tally.Flow(3, Curve.of(3)),
                new Tally.Flow(1, Curve.EMPTY),
                2,
                new Tally.Outage(true, 0, Curve.of(0, 0.5)),
                new Tally.Fares(99.5, 3),
                Tally.Offered.NONE,
                Tally.Holds.NONE);

        assertThat(AnswerFormat.booking(
                        "p",
                        Unpacker.value(
                                ValueFormat.BOOKING,
                                AnswerFormat.pack("p", booking).bytes())))
                .isEqualTo(booking);
        Tally.Offered stated = Tally.Offered.NONE.withCountedTo(new TimeLeft(2.5, true, false, true));
        Tally logged = tally.with(stated.plus(new OfferLog.Spell(9, 6.5, 0), 10)
                .plus(new OfferLog.Spell(1 / 3.0, 0.1, 19.99), 10)
                .plus(new OfferLog.Arrival(6, 798_691_234_567_001L, 19.99))
                .plus(new OfferLog.Arrival(2, 798_691_234_566_000L, 25)));
        for (Tally each : List.of(
                tally,
                Tally.NONE,
                Tally.NONE.with(stated),
                logged,
                tally.with(Tally.Offered.NONE.withReported(ReportedOffer.UNKNOWN)),
                logged.with(logged.offered().withReported(ReportedOffer.of("çheap", 19.99, 0.1))))) {
            assertThat(CounterFormat.tally(Unpacker.value(
                            ValueFormat.TALLY, CounterFormat.pack(each).bytes())))
                    .isEqualTo(each);
        }
        Tally product = logged.with(Tally.Asked.NONE.plus(2, 80.5, 3, 4))
                .with(new Tally.Holds(1, 2, 3, Tally.Asked.NONE.plus(1, 60, 5, 16)), 0);
        assertThat(CounterFormat.product(Unpacker.value(
                        ValueFormat.PRODUCT_TALLY,
                        CounterFormat.packProduct(product).bytes())))
                .isEqualTo(product);
    }

    @Test
    void theBookingsOfAPeriodOfFormatOneAreListedWhereverTheyAreKept() throws IOException {
        driver.restartFrom(Driver.resource(getClass(), "state-format-1.hex"));

        assertThat(reader.books("n").bookings("q", null))
                .extracting(HeldBookings.Held::key)
                .containsExactly(new HeldBookings.Key("2027-03-14", "trip"));
    }
}
