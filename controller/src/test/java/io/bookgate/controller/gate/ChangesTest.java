package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.changes.ChangeDraft;
import io.bookgate.analysis.changes.ChangeEntry;
import io.bookgate.analysis.changes.ChangeHistory;
import io.bookgate.analysis.changes.ChangeJournal;
import io.bookgate.analysis.changes.ChangePage;
import io.bookgate.analysis.changes.ChangePlan;
import io.bookgate.analysis.changes.ChangeRefused;
import io.bookgate.analysis.changes.ChangeRefused.Conflict;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.ChangeRange;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.test.TestRecord;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes are planned as the routes plan them, and read back from the journal that the gate keeps. */
class ChangesTest extends GateFixture {
    private static final String MONDAY = "2027-03-08";
    private static final String TUESDAY = "2027-03-09";
    private static final String HOTEL = """
            {'id':'n','stays':{'roomTypes':[{'id':'double','rooms':5,'rate':100},{'id':'suite','rooms':2,'rate':200}],
            'nights':[{'from':'2027-07-01','to':'2027-07-04','minNights':2},
            {'from':'2027-07-04','roomType':'suite','minNights':4,'rooms':1}]}}""";

    @BeforeEach
    void publishADailyLine() {
        publish(10, "'schedule':[{}],");
    }

    @Test
    void anUndoPutsBackEveryKindOfValueUnderItsOwnSignature() {
        String all = "{'resources':{'r':{'capacity':7,'ceiling':9}},'limits':{'a':3,'b':'unlimited'},'fares':{'a':9.5},"
                + "'open':{'b':false},'demandFactor':2,'learn':false,'stopSale':true,'name':'Fair/ü'}";
        set("first", "ana", MONDAY, all);
        Overrides original = standing(MONDAY);
        remove("gone", "bob", "first");
        assertThat(standing(MONDAY)).isNull();
        assertThat(entry("first").endedBy().by()).isEqualTo("bob");
        assertThat(states()).containsExactly("gone in-force", "first removed");
        driver.restartAfter(Duration.ofMinutes(1));

        undo("back", "cat", "gone");

        assertThat(standing(MONDAY).settings()).isEqualTo(original.settings()).hasSize(10);
        assertThat(standing(MONDAY).setBy()).isEqualTo(original.setBy());
        assertThat(states()).containsExactly("back in-force", "gone undone", "first in-force");
        assertThat(history().entries())
                .extracting(ChangeEntry::kind, ChangeEntry::by)
                .containsExactly(tuple("undo", "cat"), tuple("remove", "bob"), tuple("set", "ana"));
        assertThat(inForce()).extracting(ChangeEntry::id).containsExactly("first");
    }

    @Test
    void anUndoIsRefusedWithTheDifferenceOnlyWhileAColleaguesValueOfTheSameSettingStands() {
        set("ana", "ana", MONDAY, "{'resources':{'r':{'capacity':8}}}");
        set("other", "bob", MONDAY, "{'limits':{'b':1}}");
        set("same", "bob", MONDAY, "{'resources':{'r':{'capacity':6}}}");

        assertThat(conflicts(() -> undo("u1", "ana", "ana")))
                .extracting(Conflict::setting, Conflict::periods, Conflict::expected, Conflict::value, Conflict::by)
                .containsExactly(tuple("resources/r/capacity", List.of(MONDAY), 8L, 6L, "bob"));
        assertThat(entry("ana").undoable()).isFalse();

        undo("u2", "bob", "same");
        undo("u1", "ana", "ana");
        assertThat(standing(MONDAY).settings()).isEqualTo(Map.of("limits/b", 1));
        assertThat(conflicts(() -> undo("u3", "cat", "ana")))
                .extracting(Conflict::change)
                .containsExactly("u1");

        undo("redo", "ana", "u1");
        assertThat(entry("ana").state()).isEqualTo("in-force");
    }

    @Test
    void aChangeIsRefusedIfItsSettingWasChangedAfterItWasSeen() {
        String seen = log().seen();
        set("bob", "bob", TUESDAY, "{'limits':{'b':1}}");

        assertThat(conflicts(() -> plan("c1", week("{'limits':{'b':0}}"), seen)))
                .extracting(Conflict::periods, Conflict::expected, Conflict::value)
                .containsExactly(tuple(List.of(TUESDAY), null, 1));
        assertThat(plan("c2", week("{'limits':{'a':0}}"), seen).edits()).hasSize(7);
    }

    @Test
    void openingAClassAndLimitingItReplaceEachOther() {
        set("closed", "ana", MONDAY, "{'limits':{'b':0}}");
        set("opened", "bob", MONDAY, "{'open':{'b':true}}");
        assertThat(ask(MONDAY, "'id':'1','class':'b'")).isEqualTo("accepted");
        assertThat(states()).containsExactly("opened in-force", "closed replaced");

        undo("back", "bob", "opened");
        assertThat(ask(MONDAY, "'id':'2','class':'b'")).isEqualTo("override");

        remove("gone", "ana", "closed");
        set("again", "bob", MONDAY, "{'open':{'b':true}}");
        assertThat(conflicts(() -> undo("late", "ana", "gone")))
                .extracting(Conflict::setting)
                .containsExactly("open/b");
    }

    @Test
    void aRetryFinishesAChangeThatWasCutShortAndKeepsWhatItFirstReplaced() {
        set("old", "bob", MONDAY, "{'limits':{'b':5}}");
        ChangePlan cut = plan("week", week("{'limits':{'b':0}}"), null);
        send(cut.note(), cut.overrides().subList(0, 3));
        assertThat(entry("week").state()).isEqualTo("partly-replaced");
        assertThat(ChangePlan.isMade(log(), cut.note())).isFalse();

        make(plan("week", week("{'limits':{'b':0}}"), null));
        // The rest of the first attempt arrives after all.
        send(cut.note(), cut.overrides().subList(3, 7));

        assertThat(ChangePlan.isMade(log(), cut.note())).isTrue();
        assertThat(states()).containsExactly("week in-force", "old replaced");
        assertThat(entry("week").settings().get(0).replaced())
                .extracting(ChangeEntry.Replaced::value, ChangeEntry.Replaced::by, ChangeEntry.Replaced::periods)
                .containsExactly(tuple(5, "bob", 1));
        undo("back", "ana", "week");
        assertThat(books().snapshot().overrides()).hasSize(1);
        assertThat(standing(MONDAY).limits()).isEqualTo(Map.of("b", 5));
    }

    @Test
    void aRetryDoesNotOverwriteWhatWasSetAfterItsFirstPart() {
        ChangePlan cut = plan("week", week("{'limits':{'b':0}}"), null);
        send(cut.note(), cut.overrides().subList(0, 1));
        set("bob", "bob", TUESDAY, "{'limits':{'b':4}}");

        assertThat(conflicts(() -> plan("week", week("{'limits':{'b':0}}"), null)))
                .extracting(Conflict::by)
                .containsExactly("bob");
    }

    @Test
    void aPeriodThatHasClosedKeepsWhatItWasSoldUnder() {
        make(plan("week", week("{'limits':{'b':0}}"), null));
        set("monday", "bob", MONDAY, "{'fares':{'a':7}}");
        request(MONDAY, "'type':'close'");
        assertThat(states()).containsExactly("monday ended", "week in-force");
        assertThat(inForce()).extracting(ChangeEntry::id, ChangeEntry::periods).containsExactly(tuple("week", 6));

        assertThat(undo("back", "ana", "week").skipped()).containsExactly(MONDAY);

        assertThat(entry("week").state()).isEqualTo("undone");
        assertThat(standing(MONDAY).settings()).containsOnlyKeys("limits/b", "fares/a");
        assertThatThrownBy(() -> undo("late", "bob", "monday")).hasMessageContaining("Sales have closed");
    }

    @Test
    void aSummerOverAllRoomTypesIsOneEntryBesideThoseOfTheFile() {
        driver.send(TOPICS.networks(), "n", HOTEL);
        nights("summer", "2027-07-03", "2027-08-31", "{'minNights':3}", "double", "suite");

        assertThat(history().entries()).singleElement().satisfies(summer -> {
            assertThat(summer.range().scope()).isEqualTo("nights");
            assertThat(summer.settings())
                    .containsExactly(new ChangeEntry.Line("minNights", List.of(), 3, 60, 60, List.of()));
        });

        nights("suites", "2027-08-31", "2027-08-31", "{'minNights':5,'ceiling':3}", "suite");

        assertThat(entry("summer").state()).isEqualTo("partly-replaced");
        assertThat(inForce().stream()
                        .flatMap(entry -> entry.settings().stream()
                                .map(line -> "%s %s %s %s×%d"
                                        .formatted(
                                                entry.id(),
                                                line.setting(),
                                                line.roomTypes(),
                                                line.value(),
                                                line.inForce()))))
                .containsExactlyInAnyOrder(
                        "suites minNights [suite] 5×1",
                        "suites ceiling [suite] 3×1",
                        "summer minNights [double] 3×60",
                        "summer minNights [suite] 3×59",
                        "file:2 rooms [suite] 1×1",
                        "file:1 minNights [] 2×2");
        assertThatThrownBy(() -> remove("no", "ana", "file:1")).hasMessageContaining("network file");

        remove("gone", "ana", "summer");
        assertThat(books().snapshot().overrides()).containsOnlyKeys(Scope.ofPeriod("2027-08-31"));
    }

    @Test
    void whatIsWrittenStraightToKafkaIsRecordedAndABurstIsOneChange() {
        for (String day : List.of(MONDAY, TUESDAY)) {
            driver.send(
                    TOPICS.overrides(),
                    "n/period/" + day,
                    "{'network':'n','period':'" + day + "','limits':{'b':2},'by':'robot'}");
        }
        set("mine", "ana", MONDAY, "{'stopSale':true}");
        driver.send(TOPICS.overrides(), "n/period/" + TUESDAY, null);

        assertThat(history().entries())
                .extracting(ChangeEntry::source, ChangeEntry::by, ChangeEntry::periods, ChangeEntry::state)
                .containsExactly(
                        tuple("kafka", null, 1, "in-force"),
                        tuple("http", "ana", 1, "in-force"),
                        tuple("kafka", "robot", 2, "partly-replaced"));
        assertThat(history().changes().get(0))
                .extracting(ChangePage.Row::period, ChangePage.Row::setting, ChangePage.Row::from, ChangePage.Row::to)
                .containsExactly(TUESDAY, "limits/b", 2, null);

        undo("back", "ana", history().entries().get(0).id());
        assertThat(standing(TUESDAY).signatureOf("limits/b").by()).isEqualTo("robot");
        assertThat(entry("kafka:0").state()).isEqualTo("in-force");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'id':'fair','by':'pricer'}                          | fair    | pricer
            {'id':'fair'}                                        | fair    | robot
            {'id':'a b'}                                         | kafka:0 | robot
            {'id':'fair','at':'+999999999-12-31T23:59:59-18:00'} | kafka:0 | robot
            no JSON                                              | kafka:0 | robot
            """)
    void aProgramMayNameItsChangeInAHeaderAndABadOneCostsNothing(String header, String id, String by) {
        byte[] stop = json("{'network':'n','stopSale':true,'by':'robot','at':'+999999999-12-31T23:59:59-18:00'}");
        Headers headers = Inbound.noHeaders().add(ChangeNote.HEADER, json(header));
        driver.send(TOPICS.overrides(), new TestRecord<>(json("n"), stop, headers, driver.now()));

        assertThat(ask(MONDAY, "'id':'1','class':'b'")).isEqualTo("override");
        assertThat(inForce()).extracting(ChangeEntry::id, ChangeEntry::by).containsExactly(tuple(id, by));
    }

    @Test
    void readingTheTopicAgainRecordsNothingTwice() {
        set("stop", "ana", MONDAY, "{'stopSale':true}");
        String stop = Driver.text(Records.write(standing(MONDAY)));
        remove("gone", "ana", "stop");
        driver.restart();

        driver.send(TOPICS.overrides(), "n/period/" + MONDAY, stop);
        driver.send(TOPICS.overrides(), "n/period/" + MONDAY, null);

        assertThat(states()).containsExactly("gone in-force", "stop removed");
    }

    @Test
    void overridesThatAreOlderThanTheJournalAreListedByTheirSignaturesAndCanBeRemoved() {
        driver.send(TOPICS.networks(), "n", null);
        driver.advance(Duration.ofSeconds(1));
        for (String day : List.of(MONDAY, TUESDAY)) {
            driver.send(
                    TOPICS.overrides(),
                    "n/period/" + day,
                    "{'network':'n','period':'" + day + "','stopSale':true,'by':'old','at':'2026-01-01T00:00:00Z'}");
        }
        driver.send(TOPICS.overrides(), "n", "{'network':'n','limits':{'b':1}}");
        publishADailyLine();
        List<ChangeEntry> found = inForce();
        assertThat(found)
                .extracting(ChangeEntry::source, ChangeEntry::by, ChangeEntry::at, ChangeEntry::periods)
                .containsExactly(
                        tuple("earlier", null, "2027-03-01T00:00:01Z", 1),
                        tuple("earlier", "old", "2026-01-01T00:00:00Z", 2));
        String stop = found.get(1).id();
        assertThatThrownBy(() -> undo("no", "ana", stop)).hasMessageContaining("Remove it instead");

        remove("gone", "ana", stop);
        assertThat(entry(stop).state()).isEqualTo("removed");
        undo("back", "ana", "gone");
        assertThat(inForce()).isEqualTo(found);
    }

    @Test
    void theJournalIsBoundedAndGoesWithItsNetwork() {
        long empty = driver.entries();
        set("oldest", "ana", null, "{'stopSale':true}");
        assertThat(history().total()).isEqualTo(1);
        String seen = "0";
        // Each record changes 10,000 values, so the twentieth leaves no room for the first change.
        for (int round = 0; round < 21; round++) {
            int most = round;
            String limits = IntStream.range(0, 10_000)
                    .mapToObj(i -> "'c" + i + "':" + most)
                    .collect(Collectors.joining(","));
            driver.send(TOPICS.overrides(), "n/period/p", "{'network':'n','period':'p','limits':{" + limits + "}}");
        }

        assertThat(books().journal().rows().stream()
                        .mapToInt(row -> row.edits().size())
                        .sum())
                .isEqualTo(ChangeJournal.MOST_EDITS);
        assertThat(entry("oldest"))
                .extracting(ChangeEntry::source, ChangeEntry::by, ChangeEntry::state, ChangeEntry::undoable)
                .containsExactly("earlier", "ana", "in-force", false);
        assertThatThrownBy(() -> plan("late", week("{'stopSale':true}"), seen))
                .hasMessageContaining("seen is older than the record of changes");
        assertThatThrownBy(() -> plan("late", week("{'stopSale':true}"), "999999999"))
                .hasMessageContaining("seen is newer than the record of changes");

        driver.send(TOPICS.networks(), "n", null);
        driver.advance(Duration.ofSeconds(5));
        publishADailyLine();
        assertThat(history().entries()).isEmpty();
        assertThat(driver.entries()).isLessThanOrEqualTo(empty + 2);
    }

    @Test
    void pagesFollowEachOtherWithoutAGap() {
        IntStream.range(0, 5)
                .forEach(i -> set("c" + i, "ana", i % 2 == 0 ? MONDAY : TUESDAY, "{'limits':{'b':" + i + "}}"));

        ChangePage first = ChangePage.history(log(), MONDAY, null, 2);
        ChangePage second = ChangePage.history(log(), MONDAY, first.next(), 2);

        assertThat(first.entries()).extracting(ChangeEntry::id).containsExactly("c4", "c2");
        assertThat(second.entries()).extracting(ChangeEntry::id).containsExactly("c0");
        assertThat(second).extracting(ChangePage::total, ChangePage::next).containsExactly(3, null);
    }

    private GateBooks books() {
        return reader.books("n");
    }

    private ChangeHistory log() {
        return new ChangeHistory(books(), books().journal(), Driver.START);
    }

    private Overrides standing(String period) {
        return books().snapshot().overridesOf(period);
    }

    private ChangeEntry entry(String id) {
        return ChangeEntry.of(log(), id);
    }

    private ChangePage history() {
        return ChangePage.history(log(), null, null, 50);
    }

    private List<String> states() {
        return history().entries().stream()
                .map(entry -> entry.id() + " " + entry.state())
                .toList();
    }

    private List<ChangeEntry> inForce() {
        return ChangePage.inForce(log(), null, DateRange.ALL, null, 50).entries();
    }

    private static List<Conflict> conflicts(ThrowingCallable change) {
        return catchThrowableOfType(ChangeRefused.class, change).conflicts();
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static ChangeNote note(String id, String by, String undoes) {
        return new ChangeNote(id, by, Driver.START, null, undoes, null, 0, "request");
    }

    private void set(String id, String by, String period, String patch) {
        Overrides wanted = new OverrideEdits(books(), by, Driver.START)
                .patch(period, standing -> Bodies.patchOverrides(json(patch), standing));
        ChangeDraft draft = ChangeDraft.setting(books().snapshot(), ChangeRange.of(period), List.of(wanted), List.of());
        make(ChangePlan.of(log(), note(id, by, null), draft, null));
    }

    private ChangeDraft week(String patch) {
        return range(MONDAY, "2027-03-14", standing -> Bodies.patchOverrides(json(patch), standing));
    }

    private void nights(String id, String from, String to, String patch, String... types) {
        Stays stays = books().snapshot().network().stays();
        make(plan(
                id,
                range(from, to, standing -> Bodies.patchNights(json(patch), standing, List.of(types), stays, null)),
                null));
    }

    private ChangeDraft range(String from, String to, UnaryOperator<Overrides> patch) {
        PeriodSelection days = new PeriodSelection(LocalDate.parse(from), LocalDate.parse(to), Set.of(), Set.of());
        OverrideEdits edits = new OverrideEdits(books(), "ana", Driver.START);
        OverrideEdits.Changes changes = edits.patchAll(edits.periodsOf(days, patch), patch);
        ChangeRange range = ChangeRange.of(days.from(), days.to(), Set.of(), Set.of());
        return ChangeDraft.setting(books().snapshot(), range, changes.changed(), changes.skipped());
    }

    private ChangePlan plan(String id, ChangeDraft draft, String seen) {
        return ChangePlan.of(log(), note(id, "ana", null), draft, seen);
    }

    private ChangePlan undo(String id, String by, String of) {
        return make(ChangePlan.of(log(), note(id, by, of), ChangeDraft.undoing(log(), of), null));
    }

    private void remove(String id, String by, String of) {
        make(ChangePlan.of(log(), note(id, by, null), ChangeDraft.removing(log(), of, null, null, List.of()), null));
    }

    private ChangePlan make(ChangePlan plan) {
        send(plan.note(), plan.overrides());
        return plan;
    }

    private void send(ChangeNote note, List<Overrides> overrides) {
        for (Overrides each : overrides) {
            driver.send(
                    TOPICS.overrides(),
                    new TestRecord<>(
                            each.scope().key("n").getBytes(UTF_8),
                            each.settings().isEmpty() ? null : Records.write(each),
                            Inbound.noHeaders().add(ChangeNote.HEADER, Records.write(note)),
                            driver.now()));
        }
    }
}
