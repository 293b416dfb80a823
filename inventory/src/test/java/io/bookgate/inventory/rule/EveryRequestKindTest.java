package io.bookgate.inventory.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.audit.AuditReport;
import io.bookgate.audit.Auditor;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PastSales;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A new kind of request fails here until the codec, the rule, recovery and the audit all know it. */
class EveryRequestKindTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    private static final String DAY = "2027-01-11";
    private static final Network FERRY = Network.builder("n")
            .resources(List.of(Resource.of("deck", 10)))
            .classes(List.of(
                    BookingClass.of("flex", 100, "deck"),
                    BookingClass.of("early", 20, "deck"),
                    BookingClass.of("late", 40, "deck")))
            .ladders(List.of(FareLadder.of("trip", "early", "late")))
            .build();

    /** One of each kind at least, in an order in which every one changes the books. */
    private static final List<Request> REQUESTS = List.of(
            Request.Book.of("n", DAY, "a", "flex", 2),
            Request.Book.of("n", DAY, "b", "flex", 1),
            new Request.Amend(
                    "n", DAY, "a", "more", new Request.Change(null, 3, null, null, null, List.of(), false), Stamp.NONE),
            new Request.Cancel("n", DAY, "b", Stamp.NONE),
            new Request.NoShow("n", DAY, "a", Stamp.NONE),
            new HoldRequest.Hold(Request.Book.of("n", DAY, "c", "flex", 1), Duration.ofMinutes(5)),
            new HoldRequest.Hold(Request.Book.of("n", DAY, "d", "flex", 2), Duration.ofMinutes(5)),
            new HoldRequest.Confirm("n", DAY, "c", false, Stamp.NONE),
            new HoldRequest.Release("n", DAY, "d", false, Stamp.NONE),
            Request.Offer.of("n", DAY, "trip", "late", 35),
            Request.Offer.none("n", DAY, "trip"),
            Request.Close.of("n", DAY));

    @Test
    void theSamplesCoverEveryKind() {
        assertThat(Stream.of(Request.class, HoldRequest.class)
                        .flatMap(kind -> Stream.of(kind.getPermittedSubclasses())))
                // Those about stays become the others, and have StaySimulationTest. A past has its own test below.
                .filteredOn(kind ->
                        kind != Request.Invalid.class && kind != StayRequest.class && kind != Request.Past.class)
                .allMatch(kind -> REQUESTS.stream().anyMatch(kind::isInstance));
    }

    @Test
    void eachIsReadAsItWasWritten() {
        REQUESTS.forEach(request ->
                assertThat(Records.readRequest(Records.write(request))).isEqualTo(request));
    }

    @ParameterizedTest
    @EnumSource
    void eachIsDecidedRestoredFromItsDecisionAndAudited(Network.Mode mode) {
        Controls tight = Controls.of(
                "n", 1, Policy.MSG, Restrictions.ofLimits(Map.of("flex", mode == Network.Mode.SHADOW ? 4 : 9)));
        Rulebook rules =
                Rulebook.of(new NetworkModel(FERRY.toBuilder().mode(mode).build()), List.of(tight));
        MemoryLedger books = new MemoryLedger();
        MemoryLedger restored = new MemoryLedger();
        Auditor auditor = new Auditor(Auditor.Kept.ALL);
        auditor.network(FERRY, 0);
        auditor.controls(tight);
        for (Request request : REQUESTS) {
            if (request instanceof Request.Offer && mode == Network.Mode.LIVE) {
                continue;
            }
            List<Object> before = state(books);
            Ruling ruling = DecisionRule.decide(rules, books, request, NOW);
            ruling.applyTo(books);
            Decision published = Records.readDecision(Records.write(ruling.decision()));
            DecisionRule.restore(rules, restored, published, NOW).applyTo(restored);
            assertThat(state(restored))
                    .as(request.type())
                    .isEqualTo(state(books))
                    .isNotEqualTo(before);

            auditor.request(request);
            auditor.decision(published, NOW.toEpochMilli());
            ruling.aggregates(new NetworkModel(FERRY), books).forEach(auditor::aggregate);
        }
        AuditReport report = auditor.report();
        assertThat(report.faults()).isEmpty();
        assertThat(report.unchecked()).isEmpty();
    }

    @Test
    void aReportOfThePastIsAnsweredAndAuditedButChangesNoBooks() {
        Request past = new Request.Past(
                "n",
                DAY,
                Request.Past.Known.PART,
                Map.of("flex", new PastSales(3, 1, 1, 2L, 300, 200, Map.of(7, 5L), Map.of(7, 3L, 0, -1L))),
                Map.of("deck", new Space.Units(2)),
                Stamp.NONE);
        assertThat(Records.readRequest(Records.write(past))).isEqualTo(past);
        Rulebook rules = Rulebook.of(new NetworkModel(FERRY), List.of());
        MemoryLedger books = new MemoryLedger();
        assertThat(DecisionRule.decide(rules, books, past, NOW).decision().reason())
                .isEqualTo(Reason.INVALID);

        Instant later = NOW.plus(Duration.ofDays(20));
        Ruling ruling = DecisionRule.decide(rules, books, past, later);
        ruling.applyTo(books);
        DecisionRule.restore(rules, books, ruling.decision(), later).applyTo(books);
        assertThat(ruling.decision().reason()).isNull();
        assertThat(state(books)).isEqualTo(state(new MemoryLedger()));

        Auditor auditor = new Auditor(Auditor.Kept.ALL);
        auditor.network(FERRY, 0);
        auditor.request(past);
        auditor.decision(ruling.decision(), later.toEpochMilli());
        assertThat(auditor.report().faults()).isEmpty();
        assertThat(auditor.report().unchecked()).isEmpty();
    }

    private static List<Object> state(Ledger ledger) {
        return List.of(
                ledger.status(DAY), ledger.tally(DAY, "flex"), ledger.tally(DAY, "early"), ledger.load(DAY, "deck"));
    }
}
