package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.bookgate.analysis.books.Sale;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.OfferLog.Spell;
import io.bookgate.schemas.Stamp;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The period ends four days after the gate's clock starts, which is when it goes on sale. */
class LaddersTest extends GateFixture {
    private static final String PERIOD = "2027-03-05T00:00";
    private static final String BUY = "'ladder':'l','maxFare':9.5,'id':";

    @BeforeEach
    void publishALadder() {
        publish(5, "'horizonDays':4,'closeAfter':'never','ladders':[{'id':'l','classes':['a','b']}],");
    }

    private void after(int hours) {
        driver.advance(Duration.ofHours(hours));
    }

    private void override(String limits) {
        driver.send(
                TOPICS.overrides(),
                "n/period/" + PERIOD,
                limits == null ? null : "{'network':'n','period':'" + PERIOD + "','limits':{" + limits + "}}");
    }

    @Test
    void offersFollowControlsAndOverridesOverARestartWhenNoRequestComes() {
        after(6);
        ask(PERIOD, BUY + "'1'");
        after(6);
        limit(1, "'b':0");
        after(24);
        driver.restart();
        override("'b':3");
        after(18);
        override(null);
        after(42);
        close(PERIOD);
        Map<String, ClassDetail> detail = aggregates().get(0).detail();
        assertThat(detail.get("b").offered()).containsOnly(entry(3, 0.5), entry(2, 0.5), entry(1, 0.25));
        assertThat(detail.get("a").offered()).containsOnly(entry(3, 0.5), entry(2, 0.5), entry(1, 0.75), entry(0, 1.0));
    }

    /** Without the 06:00, demand doubles, and the one cheap seat goes. */
    private void compete() {
        driver.send(TOPICS.limits(), "n", """
                {'network':'n','version':1,'limits':{'b':1},'competition':[{'closeness':0.5,'alternatives':[
                {'ladder':'l','time':'00:00','share':0.25},{'ladder':'l','time':'06:00','share':0.75}]}]}""");
    }

    private void stopNeighbour(boolean stop) {
        driver.send(
                TOPICS.overrides(),
                "n/period/2027-03-05T06:00",
                stop ? "{'network':'n','period':'2027-03-05T06:00','stopSale':true}" : null);
    }

    @Test
    void offersFollowANeighboursStopAndTheCompetition() {
        compete();
        driver.send(
                TOPICS.limits(),
                "n/period/" + PERIOD,
                "{'network':'n','period':'" + PERIOD + "','version':1,'limits':{'b':1}}");
        after(6);
        ask(PERIOD, "'id':'1','ladder':'l','maxFare':1");
        after(18);
        stopNeighbour(true);
        after(24);
        driver.restart();
        stopNeighbour(false);
        after(24);
        stopNeighbour(true);
        after(12);
        limit(2, "'b':1");
        after(12);
        close(PERIOD);
        assertThat(aggregates().get(0).offers().spells())
                .containsOnly(
                        entry("b", List.of(new Spell(4, 3, 5), new Spell(2, 1, 5), new Spell(0.5, 0, 5))),
                        entry("a", List.of(new Spell(3, 2, 9), new Spell(1, 0.5, 9))));
    }

    @Test
    void theGateAndItsReadersSeeANeighbourSellOutUnderAnotherSpelling() {
        compete();
        assertThat(ask(PERIOD, "'id':'1','class':'a'")).isEqualTo("accepted");
        assertThat(cheapSeats()).isEqualTo(1);
        assertThat(ask("2027-03-05T06:00Z", "'id':'1','class':'a','quantity':5"))
                .isEqualTo("accepted");
        assertThat(cheapSeats()).isZero();
        assertThat(ask(PERIOD, "'id':'2','class':'b'")).isEqualTo("limit");
    }

    private int cheapSeats() {
        Sale sale = reader.books("n").period(PERIOD);
        return Availability.of(sale.snapshot().rulebook(), sale.period(), PERIOD, Stamp.NONE, driver.now())
                .of(sale.snapshot().model().classNumber("b"));
    }

    @Test
    void anOverrideCountsFromWhenItIsSetThoughNobodyHasAskedYet() {
        after(24);
        override("'a':0,'b':0");
        after(48);
        override(null);
        after(24);
        close(PERIOD);
        assertThat(aggregates().get(0).detail().get("b").offered()).containsOnly(entry(3, 1.0), entry(0, 1.0));
    }

    @Test
    void aChoiceOutlastsARestartAnAmendmentAndACancellation() {
        limit(1, "'b':1");
        request(PERIOD, BUY + "'1'");
        request(PERIOD, "'id':'2','parts':[{'class':'a'},{'ladder':'l','maxFare':20}]");
        request(PERIOD, "'type':'amend','id':'1','changeId':'x','class':'a'");
        request(PERIOD, "'type':'cancel','id':'2'");
        List<Decision> first = decisions();
        assertThat(first).extracting(Decision::reason).containsOnlyNulls();
        driver.restart();
        request(PERIOD, BUY + "'1'");
        request(PERIOD, "'id':'2','parts':[{'class':'a'},{'ladder':'l','maxFare':20}]");
        request(PERIOD, "'type':'amend','id':'1','changeId':'x','class':'a'");
        request(PERIOD, "'type':'cancel','id':'2'");
        assertThat(decisions())
                .allMatch(Decision::repeat)
                .extracting(Decision::parts)
                .isEqualTo(first.stream().map(Decision::parts).toList());
    }
}
