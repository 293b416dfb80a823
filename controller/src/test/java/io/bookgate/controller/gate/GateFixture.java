package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.controller.gate.decide.PublishedNetworks;
import io.bookgate.controller.gate.state.GateEvents;
import io.bookgate.controller.gate.state.GateOptions;
import io.bookgate.controller.kafka.Driver;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicLogs;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.json.Records;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A gate under a test driver, and a network "n": two seats, on which classes "a" and "b" are sold. */
abstract class GateFixture {
    static final Duration RETENTION = Duration.ofDays(7);

    @TempDir
    Path stateDir;

    Driver driver;
    GateReader reader;
    PublishedNetworks published = PublishedNetworks.NONE;
    GateEvents events = GateEvents.NONE;
    TopicLogs logs = TopicLogs.NONE;

    int mostOpenPeriods() {
        return 3;
    }

    @BeforeEach
    void start() {
        driver = new Driver(stateDir, stores -> {
            GateTopology gate = new GateTopology(
                    TopicLayout.single(TOPICS), new GateOptions(RETENTION, mostOpenPeriods()), events, published);
            reader = gate.reader();
            return gate.build(stores, logs);
        });
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    static String network(int seats, String more) {
        return "{'id':'n'," + more + "'resources':[{'id':'r','capacity':" + seats + "}],'classes':["
                + "{'id':'a','fare':9,'routes':[['r']]},{'id':'b','fare':5,'routes':[['r']]}]}";
    }

    void publish(int seats) {
        publish(seats, "");
    }

    void publish(int seats, String more) {
        driver.send(TOPICS.networks(), "n", network(seats, more));
    }

    void limit(int version, String limits) {
        driver.send(TOPICS.limits(), "n", "{'network':'n','version':" + version + ",'limits':{" + limits + "}}");
    }

    void request(String period, String fields) {
        driver.send(TOPICS.requests(), "n", "{'network':'n','period':'" + period + "'," + fields + "}");
    }

    /** Sends one request, and gives its decision's reason, or its outcome if it has none. */
    String ask(String period, String fields) {
        request(period, fields);
        List<String> answers = answers();
        assertThat(answers).hasSize(1);
        return answers.get(0);
    }

    String book(String period, String id) {
        return ask(period, "'id':'" + id + "','class':'a'");
    }

    String cancel(String period, String id) {
        return ask(period, "'type':'cancel','id':'" + id + "'");
    }

    String close(String period) {
        return ask(period, "'type':'close'");
    }

    List<Decision> decisions() {
        return driver.read(TOPICS.decisions()).stream()
                .map(record -> Records.readDecision(record.value()))
                .toList();
    }

    List<String> answers() {
        return decisions().stream()
                .map(each -> (each.reason() == null
                                ? each.outcome().word()
                                : each.reason().word())
                        + (each.repeat() ? " again" : ""))
                .toList();
    }

    List<Aggregate> aggregates() {
        return driver.read(TOPICS.demand()).stream()
                .map(record -> Records.readAggregate(record.value()))
                .toList();
    }
}
