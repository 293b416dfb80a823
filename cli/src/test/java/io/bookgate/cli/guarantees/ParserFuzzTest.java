package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.Aggregates;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damaged input is either refused with an {@link InputException}, or is read as something that survives being written
 * and that the rule can act on without throwing. {@code -Dbookgate.fuzz=N} tries more.
 */
class ParserFuzzTest {
    private static final int ROUNDS = Integer.getInteger("bookgate.fuzz", 3_000);
    private static final Instant NOW = Instant.parse("2027-03-01T12:00:00Z");
    private static final String DAY = "2027-03-14";
    private static final String HEAD = "{\"network\":\"n\",\"period\":\"" + DAY + "\",";

    private static final List<String> NETWORKS = List.of("""
            id: n
            horizonDays: 90
            timeZone: Europe/Lisbon
            closeAfter: PT2H
            demandObserved: sales
            seasons: [{id: summer, weekdays: [sat, sun], from: 06-01, to: 08-31}]
            resources:
              - {id: leg, capacity: 120, capacityCv: 0.1, ceiling: 135}
              - {id: spare, capacity: 10}
            classes:
              - {id: flex, fare: 180, penalty: 500, showUp: 0.92, refund: 0.5, routes: [[leg], [spare]]}
              - {id: saver, fare: 60, routes: [[leg]], demand: {mean: 35, profile: [1, 1, 2, 4]}}
            """, """
            {"id": "n", "volumePerWeight": 0.6, "correlation": 0.8,
             "resources": [{"id": "leg", "capacity": {"weight": 100, "volume": 60}, "ceiling": {"weight": 120, "volume": 70}}],
             "classes": [{"id": "flex", "rate": 1.4, "penaltyRate": 2.4, "routes": [["leg"]],
                          "size": {"weight": 5, "volume": 3, "cv": 0.1}, "demand": {"mean": 12}}]}
            """);

    private static final List<String> REQUESTS = Stream.of(
                    "\"id\":\"A\",\"class\":\"flex\",\"quantity\":2,\"fare\":99.5,\"at\":\"2027-03-01T09:30:00Z\",\"v\":1}",
                    "\"id\":\"B\",\"class\":\"flex\",\"weight\":4,\"volume\":2,\"daysBefore\":12,\"force\":true}",
                    "\"id\":\"C\",\"parts\":[{\"class\":\"flex\",\"quantity\":1},{\"period\":\"2027-03-15\",\"class\":\"flex\"}]}",
                    "\"type\":\"cancel\",\"id\":\"first\",\"correlationId\":\"é\",\"daysBefore\":3}",
                    "\"type\":\"amend\",\"id\":\"first\",\"changeId\":\"c\",\"quantity\":3,\"weight\":7}",
                    "\"type\":\"no-show\",\"id\":\"first\"}",
                    "\"type\":\"close\",\"showUpsKnown\":true}")
            .map(HEAD::concat)
            .toList();

    private static final String AGGREGATE = HEAD + """
            "source":"gate","demand":{"flex":31,"saver":88},"booked":{"flex":20},"cancelled":{"flex":2},"shown":{"flex":17},
            "censored":["saver"],"detail":{"flex":{"requests":25,"value":31,"valueSquares":33,"asked":{"0":11,"7":20},
            "booked":{"7":20},"cancelled":{"0":2},"closed":{"0":0.5}}}}""";

    private static final String CONTROLS = """
            {"network":"n","version":7,"aggregates":30,"policy":"dpd","limits":{"flex":null,"saver":81},
            "virtualCapacities":{"leg":125},"bidPrices":{"daysBefore":[90,30],"factors":{"flex":[0.9]},
            "resources":{"leg":[{"from":1,"step":2,"prices":[0,40,90]}]}}}""";

    private static final String OVERRIDES = HEAD + """
            "resources":{"leg":{"capacity":90,"ceiling":95},"spare":{"capacity":3}},"limits":{"saver":0},"by":"rm"}""";

    private static final List<String> HISTORIES = List.of("""
            period,class,id,booked_at,quantity,fare,status,cancelled_at
            2027-03-14,flex,A,2027-01-05T10:00:00Z,2,180.50,booked,
            2027-03-14,saver,B,2027-02-01,1,60,cancelled,2027-02-20
            2027-03-15,flex,C,2027-03-15,1,200,no-show,
            """, """
            Bookings for March

            Period;Class;Days before;Fare;Status
            14.03.2027;flex;12;"1.180,50 €";Booked
            15.03.2027;saver;3;60,00;Rejected
            """);

    private static final List<NetworkModel> MODELS = NETWORKS.stream()
            .map(text -> new NetworkModel(NetworkFile.parse(text.getBytes(UTF_8), "sample")))
            .toList();

    @Test
    void everyRequestThatIsReadIsAnswered() {
        fuzz(REQUESTS, ROUNDS, Records::readRequest, request -> {
            if (!(request instanceof Request.Invalid)) {
                assertThat(Records.readRequest(Records.write(request))).isEqualTo(request);
            }
            MODELS.forEach(model -> sell(Rulebook.of(model, List.of()), request));
        });
    }

    @Test
    void everyAggregateThatIsReadTeachesSomethingFinite() {
        fuzz(List.of(AGGREGATE), ROUNDS / 3, Records::readAggregate, aggregate -> {
            assertThat(Records.readAggregate(Records.write(aggregate))).isEqualTo(aggregate);
            assertThat(new Learner(MODELS.get(0), List.of(aggregate)).forecast().total())
                    .isFinite();
        });
    }

    @Test
    void anyControlsThatAreReadCanBeSoldUnder() {
        fuzz(List.of(CONTROLS), ROUNDS, Records::readControls, (Controls controls) -> {
            assertThat(Records.readControls(Records.write(controls))).isEqualTo(controls);
            MODELS.forEach(model -> sell(Rulebook.of(model, List.of(controls)), booking("second")));
        });
    }

    @Test
    void anyOverridesThatAreReadCanBeSoldUnder() {
        fuzz(List.of(OVERRIDES), ROUNDS, Records::readOverrides, (Overrides overrides) -> {
            assertThat(Records.readOverrides(Records.write(overrides))).isEqualTo(overrides);
            MODELS.forEach(model ->
                    sell(new Rulebook(model, List.of(), List.of(overrides), Bounds.OPEN_PERIODS), booking("second")));
        });
    }

    @Test
    void everyNetworkThatIsReadCanBeSold() {
        fuzz(NETWORKS, ROUNDS, bytes -> NetworkFile.parse(bytes, "fuzz"), (Network network) -> {
            assertThat(NetworkFile.fromRecord(NetworkFile.toJson(network))).isEqualTo(network);
            sell(Rulebook.of(new NetworkModel(network), List.of()), booking("second"));
        });
    }

    @Test
    void everyHistoryThatIsReadHasSoundRows(@TempDir Path folder) {
        Function<byte[], History> reader = bytes -> {
            try {
                return HistoryFile.read(
                        Files.write(folder.resolve("h.csv"), bytes),
                        SheetLayout.DETECT,
                        MODELS.get(0).network());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        fuzz(HISTORIES, ROUNDS / 3, reader, history -> {
            for (int row = 0; row < history.rows(); row++) {
                assertThat(history.quantity(row)).isBetween(1, Bounds.QUANTITY);
                assertThat(history.classId(row)).isIn("flex", "saver");
            }
        });
    }

    /** Decides the request between a booking and a close, and reads back all that the gate would write. */
    private static void sell(Rulebook rules, Request request) {
        MemoryLedger ledger = new MemoryLedger();
        for (Request each : List.of(booking("first"), request, Request.Close.of("n", DAY))) {
            Ruling ruling = DecisionRule.decide(rules, ledger, each, NOW);
            ruling.applyTo(ledger);
            assertThat(Records.readDecision(Records.write(ruling.decision()))).isEqualTo(ruling.decision());
            for (String period : ruling.aggregatesDue()) {
                Aggregate aggregate = Aggregates.of(rules.model(), ledger, period);
                assertThat(Records.readAggregate(Records.write(aggregate)).demand())
                        .isEqualTo(aggregate.demand());
            }
        }
    }

    private static Request booking(String id) {
        return Request.Book.of("n", DAY, id, "flex", 2);
    }

    private static <T> void fuzz(List<String> samples, int rounds, Function<byte[], T> parser, Consumer<T> check) {
        samples.forEach(sample -> check.accept(parser.apply(sample.getBytes(UTF_8))));
        int read = 0;
        for (long seed = 0; seed < rounds; seed++) {
            byte[] input = new Mutator(seed).damage(samples);
            try {
                read += readAndCheck(input, parser, check) ? 1 : 0;
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                throw new AssertionError("Seed " + seed + ": " + new String(input, UTF_8), e);
            }
        }
        assertThat(read).as("inputs that got past the parser").isBetween(rounds / 50, rounds - rounds / 50);
    }

    private static <T> boolean readAndCheck(byte[] input, Function<byte[], T> parser, Consumer<T> check) {
        T parsed;
        try {
            parsed = parser.apply(input);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().hasSizeLessThan(4_000).doesNotContain("Exception", "\u0000");
            return false;
        }
        check.accept(parsed);
        return true;
    }
}
