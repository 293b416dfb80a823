package io.bookgate.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.json.Records;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeriodIdsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final List<String> ONE_MOMENT = List.of(
            "2027-07-06T01:00",
            "2027-07-06T01:00:00",
            "2027-07-06T01:00+02:00",
            "2027-07-06T01:00+0200",
            "2027-7-6t1:00",
            "2027-07-05T23:00:00.000Z",
            "2027-07-05T18:00-05",
            "2027-07-06T17:00+18:00");

    @Test
    void everySpellingOfAMomentOrADateHasOneIdentity() {
        assertThat(ONE_MOMENT).map(id -> PeriodIds.identity(id, BERLIN)).containsOnly("2027-07-05T23:00:00Z");
        assertThat(PeriodIds.identity("2027-7-8", BERLIN)).isEqualTo("2027-07-08");
    }

    @Test
    void aDateIsNotTheMomentAtWhichItEndsAndANameIsOnlyItself() {
        assertThat(List.of("2027-07-08", "2027-07-09T00:00", "2027-07-08-am", "2027-W27", "20270708"))
                .map(id -> PeriodIds.identity(id, BERLIN))
                .containsExactly("2027-07-08", "2027-07-08T22:00:00Z", "2027-07-08-am", "2027-W27", "20270708");
    }

    @Test
    void theRepeatedHourOfAnAutumnNightHoldsTwoPeriods() {
        assertThat(List.of("2027-10-31T02:30", "2027-10-31T02:30+02:00", "2027-10-31T02:30+01:00"))
                .map(id -> PeriodIds.identity(id, BERLIN))
                .containsExactly("2027-10-31T00:30:00Z", "2027-10-31T00:30:00Z", "2027-10-31T01:30:00Z");
    }

    @Test
    void theSearchForOneSpellingFindsEveryOther() {
        for (String id : ONE_MOMENT) {
            List<String> prefixes = PeriodIds.prefixes(id, BERLIN);
            assertThat(ONE_MOMENT).allMatch(other -> prefixes.stream().anyMatch(other::startsWith));
        }
        assertThat(PeriodIds.prefixes("2027-7-18", BERLIN)).containsExactly("2027-07-18", "2027-7-18");
        assertThat(PeriodIds.prefixes("week-9", BERLIN)).isEmpty();
    }

    @Test
    void aFalseDateIsShapedLikeOne() {
        assertThat(List.of("2027-02-30", "2027-13-1", "2027-03-14T25:00", "2027-03-14T10:00-19:00"))
                .allMatch(PeriodIds::isFalseDate);
        assertThat(List.of("2028-02-29", "2027-02-30-extra", "2027-02", "p1")).noneMatch(PeriodIds::isFalseDate);
    }

    @Test
    void aRequestKeepsItsPlusAndEveryOtherRecordTakesTheZForm() {
        byte[] json = "{'network':'n','period':'2027-07-06T01:00+02:00','id':'1','class':'a','demand':{'a':1}}"
                .replace('\'', '"')
                .getBytes(UTF_8);

        assertThat(Records.readRequest(json)).isEqualTo(Request.Book.of("n", "2027-07-06T01:00+02:00", "1", "a", 1));
        assertThat(Records.readAggregate(json).period()).isEqualTo("2027-07-05T23:00:00Z");
        assertThat(Records.readOverrides(json).period()).isEqualTo("2027-07-05T23:00:00Z");
        assertThat(Scope.ofPeriod("2027-07-06T01:00+02:00").key("n")).isEqualTo("n/period/2027-07-05T23:00:00Z");
    }

    @Test
    void aPlusAnywhereButInAnOffsetIsInvalid() {
        for (String period : List.of("a+b", "2027-02-30T01:00+02:00", "2027-07-06+02:00", "0000-01-01T00:00+02:00")) {
            String json = "{\"network\":\"n\",\"type\":\"close\",\"period\":\"" + period + "\"}";
            assertThat(Records.readRequest(json.getBytes(UTF_8))).isInstanceOf(Request.Invalid.class);
        }
    }
}
