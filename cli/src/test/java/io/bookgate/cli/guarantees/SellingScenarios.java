package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.Run;
import io.bookgate.controller.Role;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.json.Records;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What a client of the topics relies on, whichever client it is and whichever partitions its records land on. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SellingScenarios {
    static final int PARTITIONS = 3;

    Deployment gate;

    /** Sends each text as one record on the requests topic. */
    abstract void send(List<String> records) throws Exception;

    abstract List<Decision> nextDecisions(int count) throws Exception;

    void checkClient() {}

    @BeforeAll
    void start() {
        checkClient();
        gate = new Deployment(settings -> settings.role(Role.GATE).partitions(PARTITIONS), Deployment.network("""
                id: line
                resources: [{id: cab, capacity: 2}, {id: coach, capacity: 55}]
                classes:
                  - {id: a, fare: 100, routes: [[cab]]}
                  - {id: b, fare: 50, routes: [[cab]]}
                  - {id: tour, fare: 20, routes: [[coach]]}
                """));
        Controls limits = Controls.of("line", 1, Policy.MSG, Restrictions.ofLimits(Map.of("a", 2, "b", 2)));
        gate.send(gate.topics().limits(), null, "line", Records.write(limits));
        String probe = "{\"type\":\"no-show\",\"network\":\"line\",\"period\":\"probe\",\"id\":\"nobody\"}";
        await().atMost(Deployment.PATIENCE).until(() -> decide(probe).get(0).limitsVersion() == 1);
    }

    @AfterAll
    void auditAndStop() {
        try (Deployment stopping = gate) {
            if (stopping != null) {
                Run audit = stopping.bookgate("audit", "--wait", "2m");
                assertThat(audit.out()).contains("No faults.").doesNotContain("Not checked");
                assertThat(audit.code()).isZero();
            }
        }
    }

    @Test
    void twoClassesLimitedToTwoEachSellTwoInAllUnderACeilingOfTwo() throws Exception {
        assertThat(said(
                        book("shared", "A1", "a", 1),
                        book("shared", "B1", "b", 1),
                        book("shared", "A2", "a", 1),
                        book("shared", "B2", "b", 1)))
                .containsExactlyInAnyOrder("accepted", "accepted", "ceiling", "ceiling");
    }

    @Test
    void with55LeftAPartyOf59IsRejectedAndOneOf55Accepted() throws Exception {
        assertThat(said(book("party", "big", "tour", 59))).containsExactly("ceiling");
        assertThat(said(book("party", "exact", "tour", 55))).containsExactly("accepted");
        assertThat(said(book("party", "one more", "tour", 1))).containsExactly("ceiling");
    }

    @Test
    void anIdSentAgainAfterARestartBooksOnce() throws Exception {
        assertThat(said(book("restart", "A1", "a", 1))).containsExactly("accepted");
        gate.restart();
        assertThat(said(book("restart", "A1", "a", 1))).containsExactly("accepted again");
        assertThat(said(book("restart", "B1", "b", 1), book("restart", "B2", "b", 1)))
                .containsExactlyInAnyOrder("accepted", "ceiling");
    }

    @Test
    void cancellingTwiceFreesOnePlace() throws Exception {
        assertThat(said(book("twice", "A1", "a", 1), book("twice", "A2", "a", 1)))
                .containsOnly("accepted");
        assertThat(said(cancel("twice", "A1"), cancel("twice", "A1"))).containsExactly("cancelled", "cancelled again");
        assertThat(said(book("twice", "B1", "b", 1), book("twice", "B2", "b", 1)))
                .containsExactlyInAnyOrder("accepted", "ceiling");
    }

    @Test
    void cancellingARejectedIdFreesNothing() throws Exception {
        assertThat(said(book("rejected", "A1", "a", 2))).containsExactly("accepted");
        assertThat(said(book("rejected", "B1", "b", 1))).containsExactly("ceiling");
        assertThat(said(cancel("rejected", "B1"))).containsExactly("unknown-booking");
        assertThat(said(book("rejected", "B2", "b", 1))).containsExactly("ceiling");
    }

    @Test
    void emptyAndBrokenRecordsBetweenTwoGoodOnesLeaveTwoDecisions() throws Exception {
        List<String> bad = List.of("", "{\"network\":\"line\",\"per", "[]", "[".repeat(5_000));
        send(List.of(
                book("broken", "A1", "a", 1),
                bad.get(0),
                bad.get(1),
                bad.get(2),
                bad.get(3),
                book("broken", "A2", "a", 1)));
        assertThat(nextDecisions(2)).extracting(Decision::id).containsExactlyInAnyOrder("A1", "A2");
        assertThat(gate.next(gate.topics().deadLetters(), bad.size()))
                .map(letter -> letter.value() == null ? "" : new String(letter.value(), UTF_8))
                .containsExactlyInAnyOrderElementsOf(bad);
    }

    @Test
    void aRecordDated2099DoesNotAffectTheNext() throws Exception {
        String day = LocalDate.now(ZoneOffset.UTC).plusYears(1).toString();
        String late = book(day, "A1", "a", 1).replace("}", ",\"at\":\"2099-01-01T00:00:00Z\"}");
        assertThat(said(late)).containsExactly("accepted");
        assertThat(said(book(day, "A2", "a", 1))).containsExactly("accepted");
        assertThat(said(late)).containsExactly("accepted again");
    }

    private List<Decision> decide(String... records) throws Exception {
        send(List.of(records));
        return nextDecisions(records.length);
    }

    private List<String> said(String... records) throws Exception {
        return decide(records).stream()
                .map(decision -> (decision.reason() == null
                                ? decision.outcome().word()
                                : decision.reason().word())
                        + (decision.repeat() ? " again" : ""))
                .toList();
    }

    private static String book(String period, String id, String classId, int quantity) {
        return "{\"network\":\"line\",\"period\":\"" + period + "\",\"id\":\"" + id + "\",\"class\":\"" + classId
                + "\",\"quantity\":" + quantity + "}";
    }

    private static String cancel(String period, String id) {
        return "{\"type\":\"cancel\",\"network\":\"line\",\"period\":\"" + period + "\",\"id\":\"" + id + "\"}";
    }
}
