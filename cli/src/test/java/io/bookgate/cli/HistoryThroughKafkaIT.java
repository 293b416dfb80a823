package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.client.ControllerConnection;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryThroughKafkaIT {
    private static final String NETWORK = """
            horizonDays: 21
            timeZone: America/New_York
            closeAfter: PT2H
            seasons: [{id: late, from: 03-25, to: 04-30}]
            resources: [{id: a, capacity: 10, ceiling: 12}, {id: b, capacity: 10, ceiling: 12}]
            classes:
              - {id: saver, fare: 40, routes: [[a], [b]], demand: {mean: 30}}
              - {id: flex, fare: 150, refund: 0.5, routes: [[a, b]], demand: {mean: 6}}
            """;

    private static Deployment live;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        live = new Deployment();
    }

    @AfterAll
    static void stop() {
        live.close();
    }

    /** Five weeks on sale at once, with parties, return trips, cancellations, no-shows, a repeat and a latecomer. */
    private static String past() {
        Random random = new Random(3);
        StringBuilder csv = new StringBuilder("id,group,period,class,booked_at,quantity,fare,status,cancelled_at\n");
        for (int i = 0; i < 150; i++) {
            LocalDate period = LocalDate.of(2025, 3, 9).plusWeeks(i % 5);
            int lead = random.nextInt(21);
            int fate = random.nextInt(12);
            String rest = (lead < 5 + random.nextInt(4) ? ",flex," : ",saver,") + period.minusDays(lead) + ","
                    + (1 + random.nextInt(2)) + "," + (random.nextBoolean() ? "" : 50 + 7 * (21 - lead)) + ","
                    + (fate < 2 ? "cancelled," + period.minusDays(lead / 2) : fate == 2 ? "no-show," : "booked,")
                    + "\n";
            boolean returns = i % 5 < 4 && i % 9 == 8;
            csv.append("r" + i + "," + (returns ? "g" + i : "") + "," + period + rest);
            csv.append(returns ? "r" + i + ",g" + i + "," + period.plusWeeks(1) + rest : "");
            csv.append(i == 20 ? "r20,," + period + rest : "");
        }
        return csv + "late,,2025-03-09,flex,2025-03-12,1,,booked,\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"--policies=msg,fcfs", "--policies=adaptive", "--policies=msg --frozen"})
    void aReplayThroughTheControllerDecidesAsTheOfflineOneDoesAndLeavesNoNetwork(String options) throws IOException {
        Path network = Files.writeString(folder.resolve("n.yaml"), "id: tried\n" + NETWORK);
        Path history = Files.writeString(folder.resolve("h.csv"), past());
        Path decisions = folder.resolve("decisions.csv");
        Object[] command = Stream.concat(
                        Stream.of("replay", network, history, "--format=json", "--decisions", decisions),
                        Stream.of(options.split(" ", -1)))
                .toArray();
        Run offline = Run.bookgate(command);
        List<String> expected = Files.readAllLines(decisions);
        assertThat(expected).anyMatch(line -> line.endsWith("limit") || line.endsWith("bid-price"));
        Files.delete(decisions);

        Run online = live.bookgate(command);
        assertThat(online.code()).as(online.err()).isZero();
        assertThat(Files.readAllLines(decisions)).isEqualTo(expected);
        assertThat(online.json()).isEqualTo(offline.json());

        awaitNoNetworkLeft();
    }

    private static void awaitNoNetworkLeft() {
        List<String> left = new ArrayList<>();
        await().atMost(Deployment.PATIENCE).pollInSameThread().untilAsserted(() -> {
            live.next(live.topics().networks(), 2).forEach(record -> {
                String id = new String(record.key(), UTF_8);
                if (record.value() == null) {
                    assertThat(left.remove(id)).isTrue();
                } else if (id.startsWith("tried")) {
                    assertThat(id).startsWith("tried.replay-");
                    left.add(id);
                }
            });
            assertThat(left).isEmpty();
        });
    }

    /** Its export states whole days. Some customers book both departures of a day, and keep those days in the replay. */
    @Test
    void customersWhoChooseAreShownTheSameOffersThroughTheController() throws IOException {
        Path network = Files.writeString(folder.resolve("n.yaml"), """
                id: tried
                horizonDays: 6
                schedule: [{times: ["08:00", "09:00"]}]
                resources: [{id: seats, capacity: 24}]
                classes: [{id: low, fare: 10, routes: [[seats]]}, {id: high, fare: 15, routes: [[seats]]}]
                ladders: [{id: trip, classes: [low, high]}]
                """);
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("group,period,class,days_before\n");
        for (int i = 0; i < 6 * 40; i++) {
            int day = i / 40;
            int left = 4 - i % 40 / 8;
            int dear = day % 2;
            boolean apart = left == 1 || left == 2;
            int hour = apart && random.nextInt(6) > 0 ? 1 - dear : random.nextInt(2);
            for (int part = 0; part < (i % 20 == 19 ? 2 : 1); part++, hour = 1 - hour) {
                csv.append((i % 20 == 19 ? "g" + i : "") + ",2025-03-1" + day + "T0" + (8 + hour) + ":00,"
                        + (left == 0 || (apart && hour == dear) ? "high," : "low,") + left + "\n");
            }
        }
        Path history = Files.writeString(folder.resolve("h.csv"), csv);
        Path decisions = folder.resolve("decisions.csv");
        Object[] command = {"replay", network, history, "--format=json", "--policies=adaptive", "--decisions", decisions
        };
        Run offline = Run.bookgate(command);
        assertThat(offline.json().at("/sellUp/closeness/trip").asDouble()).isGreaterThan(0.5);
        List<String> expected = Files.readAllLines(decisions);
        Files.delete(decisions);

        Run online = live.bookgate(command);

        assertThat(online.code()).as(online.err()).isZero();
        assertThat(Files.readAllLines(decisions)).isEqualTo(expected);
        assertThat(online.json()).isEqualTo(offline.json());
        awaitNoNetworkLeft();
    }

    @Test
    void aLoadTeachesThePastAndPutsBookingsOnHandOnceEvenAboveTheCeiling() throws IOException {
        LocalDate sunday =
                LocalDate.of(Year.now(ZoneOffset.UTC).getValue() + 1, 3, 8).with(DayOfWeek.SUNDAY);
        String full = sunday.toString();
        String later = sunday.plusWeeks(1).toString();
        String onHand = """
                big,,%1$s,flex,2025-03-01,9,,booked,
                over,,%1$s,flex,2025-03-01,5,,booked,
                gone,,%1$s,saver,2025-03-01,1,,cancelled,2025-03-02
                lost,,%1$s,saver,2025-03-01,1,,rejected,
                ,,%2$s,saver,2025-03-01,1,,booked,
                """.formatted(full, later);
        Path network = Files.writeString(folder.resolve("n.yaml"), "id: opened\n" + NETWORK);
        Path history = Files.writeString(folder.resolve("h.csv"), past() + onHand);
        assertThat(counts(live.bookgate("load", network, history, "--as-of=2026-01-01", "--format=json")))
                .containsExactly(5, 4, 1, 1, 0, 0, 0);
        // A later export has the same bookings in other rows.
        Files.writeString(history, past() + "new,," + later + ",saver,2025-03-02,1,,booked,\n" + onHand);
        assertThat(counts(live.bookgate("load", network, history, "--as-of=2026-01-01", "--format=json")))
                .containsExactly(5, 1, 0, 0, 5, 0, 0);

        try (ControllerConnection connection = new ControllerConnection(TestKafka.config(), live.topics(), "opened")) {
            assertThat(ask(connection, Request.Book.of("opened", full, "x", "flex", 1))
                            .reason())
                    .hasToString("CEILING");
            assertThat(ask(connection, new Request.Cancel("opened", full, "big", Stamp.NONE))
                            .outcome())
                    .isEqualTo(Outcome.CANCELLED);
            Run backtested =
                    Run.bookgate("optimize", network, "--history", history, "--as-of=2026-01-01", "--format=json");
            Controls expected = Records.readControls(backtested.out().getBytes(UTF_8));
            assertThat(connection.allControls())
                    .filteredOn(controls -> controls.scope().equals(expected.scope()))
                    .singleElement()
                    .extracting(Controls::aggregates, Controls::expectedDemand)
                    .containsExactly(5, expected.expectedDemand());
        }

        Files.writeString(history, past() + onHand.replace(",5,", ",4,"));
        Run changed = live.bookgate("load", network, history, "--as-of=2026-01-01");
        assertThat(changed.code()).isEqualTo(1);
        assertThat(changed.err()).contains("\"over\" in " + full + ": id-conflict");
        Files.writeString(network, "id: opened\n" + NETWORK.replace("capacity: 10", "capacity: 9"));
        assertThat(live.bookgate("load", network, history).err()).contains("other resources");
    }

    @Test
    void anOldExportLoadsIntoPeriodsThatAreOverdueByNowAndSellsNothingThatWasTurnedAway() throws IOException {
        Path network = Files.writeString(folder.resolve("n.yaml"), "id: overdue\n" + NETWORK);
        Path history = Files.writeString(folder.resolve("h.csv"), """
                id,period,class,booked_at,status
                lost,2025-03-09T10:00,flex,2025-03-01,rejected
                sold,2025-03-09T10:00:00,flex,2025-03-02,booked
                alone,2025-03-16T10:00,flex,2025-03-02,rejected
                """);

        assertThat(counts(live.bookgate("load", network, history, "--as-of=2025-03-05", "--format=json")))
                .containsExactly(0, 1, 0, 1, 0, 1, 0);
    }

    private static List<Integer> counts(Run load) {
        assertThat(load.code()).as(load.err()).isZero();
        return load.json().valueStream().map(JsonNode::asInt).toList();
    }

    private static Decision ask(ControllerConnection connection, Request request) {
        connection.send(request);
        return await().atMost(Deployment.PATIENCE)
                .pollInSameThread()
                .until(() -> connection.poll(Duration.ofMillis(100)), decisions -> !decisions.isEmpty())
                .get(0);
    }
}
