package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.controller.kafka.TopicLogs;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.migration.Weeks;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A store that release 0.2.0 wrote up to Wednesday, 17 March 2027. The week to the 7th is freed, and that to the 14th
 * closed. The hotel "n" has three doubles with a ceiling of five, and a suite. The hotel "s" and the network "bus" are in
 * shadow mode, with one room and one seat. The samples are never regenerated.
 */
class WeeklyHotelTest extends HotelFixture {

    @BeforeEach
    void open() throws IOException {

        driver.restartAfter(Duration.ofDays(16).plusMinutes(5));
        driver.restartFrom(Driver.resource(getClass(), "state-0.2.0.hex"));
    }

    @Test
    void everyNightHasItsRoomsItsMoneyAndItsStatus() {
        driver.steps(3);

        assertThat(taken("double", "2027-03-08", 25))
                .containsExactly(1, 1, 1, 1, 3, 3, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 0, 0, 2, 2, 2, 2, 2, 2, 0);
        assertThat(taken("suite", "2027-03-13", 2)).containsExactly(1, 0);
        assertThat(night("2027-03-12").tallies().get("double").fares().accepted())
                .isCloseTo(80 + 100 + 160, within(1e-9));
        assertThat(night("2027-03-13").tallies().get("suite").noShows()).isEqualTo(1);
        assertThat(Stream.of("01", "07", "08", "14", "17")
                        .map(day -> night("2027-03-" + day).status()))
                .containsExactly(
                        PeriodStatus.FREED,
                        PeriodStatus.FREED,
                        PeriodStatus.CLOSED,
                        PeriodStatus.CLOSED,
                        PeriodStatus.OPEN);
        assertThat(Stay.of(stay("long").parts())).isEqualTo(Stay.atRate("double", LocalDate.of(2027, 3, 6), 18, 1, 80));
        assertThat(stay("early").run().length())
                .as("as before it was cut short")
                .isEqualTo(7);
        assertThat(aggregates())
                .filteredOn(night -> night.network().equals("n"))
                .as("the nights of the open week that are over")
                .extracting(Aggregate::period)
                .containsExactly("2027-03-15", "2027-03-16");
        assertThat(reader.books("n").bookings("2027-03-16", null))
                .extracting(held -> held.key().id())
                .containsExactly("long", "early");
    }

    /** It had sold two doubles: one for 6 and 7 March at 80 a night, and one for 2 March at 100. */
    @Test
    void aFreedWeeksFiguresAreSpreadOverItsNights() {
        driver.steps(3);

        List<FinalFigures> nights = Weeks.nights(LocalDate.of(2027, 3, 7)).stream()
                .map(night -> reader.books("n").notes(night.toString()).figures())
                .toList();
        assertThat(nights)
                .extracting(FinalFigures::revenue)
                .containsExactly(37.14, 37.14, 37.14, 37.14, 37.14, 37.15, 37.15);
        assertThat(nights).extracting(FinalFigures::sold).containsExactly(0L, 0L, 0L, 0L, 0L, 1L, 1L);
        assertThat(nights).allSatisfy(night -> assertThat(night.capacities()).containsOnlyKeys("double", "suite"));
    }

    @Test
    void theFirstRequestFindsItConvertedAndRetriesGetTheirAnswers() {
        assertThat(said(book("long", "2027-03-06", 18, ",'rate':80"))).isEqualTo("accepted again");
        assertThat(said(book("over", "2027-03-26", 5, ",'rooms':2,'rate':120"))).isEqualTo("accepted again");
        assertThat(said(change("over", "1", "'nights':6"))).isEqualTo("accepted again");
        assertThat(said(change("over", "2", "'rooms':6"))).isEqualTo("ceiling again");
        assertThat(said(book("refused", "2027-03-27", 3, ",'rooms':2,'rate':90")))
                .isEqualTo("ceiling again");
        assertThat(said(send("stay-cancel", "dropped", ""))).isEqualTo("cancelled again");
        assertThat(said(send("stay-no-show", "absent", ""))).isEqualTo("accepted again");
        assertThat(said(book("never", "2027-05-01", 1, ""))).isEqualTo("cancelled-first");
        assertThat(said(book("gone", "2027-03-02", 1, ""))).isEqualTo("answer-expired");
        Decision cut = send("stay-cancel", "early", "");
        assertThat(said(cut)).isEqualTo("cancelled again");
        assertThat(cut.stay().nights()).isEqualTo(5);
        assertThat(cut.entries().get(0).plainParts())
                .extracting(Part::period)
                .containsExactly("2027-03-17", "2027-03-18");
    }

    @Test
    void aStayOverSundayIsLearnedWholeAndGivesBackJustWhatItTook() {
        assertThat(said(send("stay-cancel", "over", ""))).isEqualTo("cancelled");
        driver.steps(3);
        assertThat(taken("double", "2027-03-26", 6)).containsOnly(0);
        Tally monday = night("2027-03-29").tallies().get("double");
        assertThat(monday.sold()).isZero();
        assertThat(monday.fares()).isEqualTo(new Tally.Fares(240, 240));
        aggregates();
        decisions();

        List.of("26", "27", "29").forEach(day -> close("2027-03-" + day));

        List<Aggregate> nights = aggregates();
        assertThat(nights.get(0).booked()).isEqualTo(Map.of("double/6n", 2L));
        assertThat(nights.get(0).cancelled()).isEqualTo(Map.of("double/6n", 2L));
        ClassDetail asked = nights.get(0).detail().get("double/6n");
        assertThat(asked.value()).isEqualTo(240);
        assertThat(asked.runs().periods()).isEqualTo(12);
        // It was asked for 11 to 13 days before Sunday's end, as far as its span tells.
        assertThat(asked.asked()).containsOnlyKeys(9, 11);
        assertThat(nights.get(1).demand()).as("the refused stay").containsEntry("double/3n", 2L);
        assertThat(nights.get(2).demand().values())
                .as("nobody arrives on Monday")
                .containsOnly(0L);
    }

    @Test
    void holdsAreConfirmedOrExpire() {
        assertThat(said(send("stay-confirm", "held", ""))).isEqualTo("accepted");
        driver.advance(Duration.ofMinutes(30));
        driver.steps(3);

        assertThat(stay("lapsing").hold().state()).isEqualTo(CheckoutHold.State.EXPIRED);
        assertThat(taken("double", "2027-04-03", 3)).containsOnly(0);
        assertThat(taken("suite", "2027-04-02", 5)).containsExactly(0, 1, 1, 1, 0);
        assertThat(night("2027-04-03")
                        .tally(new Key.Demand("2027-04-03", "suite/3n"))
                        .holds())
                .isEqualTo(Tally.Holds.NONE.plus(0, 1, 0));
    }

    @Test
    void weeklyControlsDoNotSellToTheCeiling() {
        Decision fourth = book("x", "2027-03-26", 1, ",'rooms':2");
        assertThat(fourth.reason()).isEqualTo(Reason.CEILING);
        assertThat(fourth.limitsVersion()).isZero();

        driver.send(
                TOPICS.limits(),
                "n",
                "{'network':'n','version':8,'limits':{'double/mon-1n-r11':0},'overbooking':true}");
        assertThat(said(book("y", "2027-03-26", 1, ",'rooms':2"))).isEqualTo("ceiling");
        driver.send(TOPICS.limits(), "n", "{'network':'n','version':9,'limits':{},'overbooking':true}");
        assertThat(said(book("z", "2027-03-26", 1, ",'rooms':2"))).isEqualTo("accepted");
    }

    @Test
    void nightsGetTheirOwnSettingsAndOneThatIsRemovedStaysSo() {
        assertThat(said(book("a", "2027-04-09", 1, ",'rooms':2"))).isEqualTo("ceiling");
        assertThat(said(book("b", "2027-04-10", 1, ""))).isEqualTo("override");
        assertThat(said(book("c", "2027-04-11", 1, ",'rooms':3"))).isEqualTo("accepted");
        assertThat(said(book("d", "2027-04-13", 1, ""))).isEqualTo("override");
        List<TestRecord<byte[], byte[]>> published = driver.read(TOPICS.overrides());
        assertThat(published)
                .extracting(record -> Driver.text(record.key()).replace("n/period/2027-04-", "")
                        + (record.value() == null ? " gone" : ""))
                .containsExactlyInAnyOrder("09", "10", "11 gone", "12", "13", "14", "15", "16", "17", "18");
        published.forEach(record -> driver.send(TOPICS.overrides(), record));

        driver.send(TOPICS.overrides(), "n/period/2027-04-13", null);
        driver.steps(3);
        driver.restart();

        assertThat(said(book("e", "2027-04-13", 1, ""))).isEqualTo("accepted");
        assertThat(driver.read(TOPICS.overrides())).isEmpty();
        Rulebook rules = reader.network("n").orElseThrow().rulebook();
        assertThat(rules.overridesFor("2027-04-12").demandFactor()).isEqualTo(2);
        assertThat(rules.overridesFor("2027-04-09").setBy())
                .isEqualTo(Map.of("resources/double/capacity", Overrides.Signature.of("ana", null)));
    }

    @Test
    void aHotelsAdviceAndComparisonGoOnByTheNight() {
        network = "s";
        assertThat(book("s4", "single", "2027-04-01", 2, "").advice().reason()).isEqualTo(Reason.CEILING);
        assertThat(book("s5", "single", "2027-04-02", 1, "").advice().reason()).isNull();
        assertThat(book("s6", "single", "2027-04-01", 1, "").advice().reason()).isEqualTo(Reason.CEILING);
        driver.steps(3);

        assertThat(night("2027-04-01").disagreements()).isEqualTo(Map.of("single", new Disagreements(2, 0)));
        assertThat(reader.books("s").comparedPeriods()).contains("2027-03-01", "2027-03-07");
        PeriodView freed = reader.books("s").comparedPeriod("2027-03-04").period();
        assertThat(freed.tallies().get("single").fares().accepted()).isEqualTo(160);
        assertThat(freed.advisedTallies().get("single").fares().accepted()).isEqualTo(70);
        assertThat(freed.disagreements()).isEqualTo(Map.of("single", new Disagreements(1, 0)));
        assertThat(reader.books("s").notes("2027-03-04").figures().revenue()).isEqualTo(160);
    }

    @Test
    void twinsInsideTheTrueEntriesStillGiveTheAdvice() {
        network = "bus";
        driver.steps(3);
        assertThat(night("p").advisedTallies().get("a").held()).isEqualTo(1);
        assertThat(send("book", "b2", ",'period':'p','class':'a'").advice().reason())
                .isEqualTo(Reason.CEILING);
        assertThat(send("amend", "b1", ",'period':'p','changeId':'1','quantity':2")
                        .advice()
                        .reason())
                .isEqualTo(Reason.CEILING);

        send("cancel", "b1", ",'period':'p'");
        driver.restart();

        assertThat(send("book", "b3", ",'period':'p','class':'a'").advice().reason())
                .isNull();
        assertThat(night("p").tallies().get("a").held()).isEqualTo(2);
        assertThat(night("p").disagreements()).isEqualTo(Map.of("a", new Disagreements(2, 0)));
    }

    @Test
    void goingLiveDropsThoseTwinsToo() {
        network = "bus";
        String bus = network(1, "").replace("'n'", "'bus'");
        driver.send(TOPICS.networks(), "bus", bus);
        driver.send(TOPICS.networks(), "bus", bus.replace("'resources'", "'mode':'shadow','resources'"));
        driver.steps(3);

        assertThat(night("p").others().keys()).isEmpty();
        assertThat(send("book", "b2", ",'period':'p','class':'a'").advice()).isNull();
        assertThat(send("amend", "b1", ",'period':'p','changeId':'1','quantity':2")
                        .advice())
                .isNull();
    }

    @Test
    void allIsFreedInTimeAndTheWeeklyLedgersGo() {
        pass(35);

        assertThat(Stream.of("long", "early", "over", "never")
                        .map(id -> reader.books("n").booking(StayRequest.PERIOD, id)))
                .containsOnly(Optional.empty());
        assertThat(driver.dump()).doesNotContainPattern("(?m)^4c0[12]");
        assertThat(driver.dump())
                .as("bookings of the nightly ledger")
                .doesNotContainPattern("(?m)^4c0470\\w{20}ff6[12]");
    }

    /** They book a stay, report another as a no-show, cancel the long one in the house, and close the week. */
    @Test
    void decisionsThatTheStoreHasLostAreRestoredByTheNight() throws IOException {
        List<String> lost =
                Driver.resource(getClass(), "decisions-0.2.0.jsonl").lines().toList();
        long decidedAt = driver.now().minusSeconds(120).toEpochMilli();
        logs = new TopicLogs() {
            @Override
            public Map<String, String> topicIds() {
                return Map.of();
            }

            @Override
            public void read(
                    TopicPartition log, Checkpoint.Offsets offsets, Consumer<ConsumerRecord<byte[], byte[]>> action) {
                lost.forEach(json -> action.accept(new ConsumerRecord<>(
                        log.topic(),
                        0,
                        0,
                        decidedAt,
                        TimestampType.CREATE_TIME,
                        0,
                        0,
                        null,
                        Driver.bytes(json),
                        new RecordHeaders(),
                        Optional.empty())));
            }
        };
        Checkpoint behind = new Checkpoint(1, 1, decidedAt, Map.of(), Map.of(), new Checkpoint.Offsets(0, lost.size()));
        driver.restartFrom(HexFormat.of().formatHex(PartitionStore.checkpointKey()) + " "
                + HexFormat.of().formatHex(behind.pack().bytes()));

        assertThat(said(book("late", "2027-03-20", 4, ",'rate':110"))).isEqualTo("accepted again");
        assertThat(said(send("stay-cancel", "long", ""))).isEqualTo("cancelled again");
        driver.steps(3);

        assertThat(taken("double", "2027-03-16", 9)).containsExactly(2, 0, 0, 0, 1, 1, 1, 1, 0);
        assertThat(taken("suite", "2027-03-17", 6)).containsExactly(1, 0, 0, 0, 0, 0);
        assertThat(stay("missed").noShow()).isTrue();
        assertThat(Stream.of("15", "18", "21", "22")
                        .map(day -> night("2027-03-" + day).status().closed()))
                .containsExactly(true, true, true, false);
    }
}
