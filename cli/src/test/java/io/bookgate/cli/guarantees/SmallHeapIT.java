package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Bookgate;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.cli.TopicClient;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records past each stated limit, sent to a real gate and updater that share 128 MB of heap. */
class SmallHeapIT {
    private static final String RESOURCE = "{'id':'r#','capacity':5}";
    private static final String CLASS = "{'id':'c#','fare':1,'routes':[['r0']]}";

    private final Topics topics = TestKafka.freshTopics();

    @Test
    void eachIsRefusedWithItsLimitAndSellingAndLearningGoOn(@TempDir Path folder) {
        try (Child serve = serve(folder);
                TopicClient client = new TopicClient()) {
            await().atMost(Deployment.PATIENCE)
                    .failFast(serve::checkAlive)
                    .until(() -> serve.log().contains("Ready at"));
            send(client, topics.networks(), network(1, 1));
            client.next(topics.limits(), 1);

            assertThat(cause(client, topics.requests(), booking("p", "'x':'" + "x".repeat(4_000_000) + "'")))
                    .containsPattern("65,?536|64 ");
            assertThat(cause(client, topics.requests(), booking("p", "'x':" + "[".repeat(30_000))))
                    .contains("" + Bounds.NESTING);
            assertThat(cause(client, topics.networks(), network(Bounds.RESOURCES + 1, 1)))
                    .contains("resources has 1001");
            assertThat(cause(client, topics.networks(), network(1, Bounds.CLASSES + 1)))
                    .contains("classes has 10001");
            for (String topic : List.of(topics.networks(), topics.demand(), topics.limits())) {
                for (String value : List.of("{},", "1,")) {
                    assertThat(cause(client, topic, dense(value))).as(topic).isNotBlank();
                }
            }

            send(client, topics.requests(), booking("p", "'quantity':1000001"));
            send(client, topics.requests(), booking("p", "'quantity':1"));
            send(client, topics.requests(), booking("one-too-many", "'quantity':1"));
            send(client, topics.requests(), "{'type':'close','network':'n','period':'p'}");
            assertThat(client.next(topics.decisions(), 4))
                    .map(record -> Records.readDecision(record.value()))
                    .map(Decision::reason)
                    .containsExactly(Reason.INVALID, null, Reason.TOO_MANY_PERIODS, null);
            await().atMost(Deployment.PATIENCE)
                    .until(() -> client.next(topics.limits(), 1).stream()
                            .anyMatch(record -> new String(record.value(), UTF_8).contains("\"aggregates\":1")));
            assertThat(serve.log()).doesNotContain("ERROR", "OutOfMemory");
        }
    }

    private Child serve(Path folder) {
        Child serve = new Child(
                folder.resolve("serve.log"),
                Bookgate.class,
                "serve",
                "--http-port=0",
                "--partitions=1",
                "--open-periods=1",
                "--bootstrap-servers=" + TestKafka.bootstrapServers(),
                "--topic-prefix=" + topics.prefix());
        serve.environment.put("_JAVA_OPTIONS", "-Xmx128m");
        return serve.start();
    }

    /** As large as a document may be, and made of values that cost much heap for their size. */
    private static String dense(String value) {
        return "{'id':'n','junk':[" + value.repeat(Bounds.DOCUMENT_BYTES / value.length() - 99) + "0]}";
    }

    private String cause(TopicClient client, String topic, String json) {
        send(client, topic, json);
        return new String(
                client.next(topics.deadLetters(), 1)
                        .get(0)
                        .headers()
                        .lastHeader("bookgate.cause")
                        .value(),
                UTF_8);
    }

    private static void send(TopicClient client, String topic, String json) {
        client.send(topic, null, "n", json.replace('\'', '"').getBytes(UTF_8));
    }

    private static String booking(String period, String more) {
        return "{'network':'n','period':'" + period + "','id':'A','class':'c0'," + more + "}";
    }

    private static String network(int resources, int classes) {
        return "{'id':'n','resources':[" + numbered(RESOURCE, resources) + "],'classes':[" + numbered(CLASS, classes)
                + "]}";
    }

    private static String numbered(String template, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> template.replace("#", "" + i))
                .collect(Collectors.joining(","));
    }
}
