package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.controller.Role;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AuditIT {
    private Deployment gate;

    @BeforeEach
    void sellTheOnlyBerth() {
        gate = new Deployment(
                settings -> settings.role(Role.GATE).partitions(1),
                Deployment.network(
                        "{id: n, resources: [{id: berth, capacity: 1}], classes: [{id: c, fare: 1, routes: [[berth]]}]}"));
        request(Request.Book.of("n", "p", "A", "c", 1));
        gate.nextDecisions(1);
    }

    @AfterEach
    void stop() {
        gate.close();
    }

    @Test
    void aForgedSaleAndAnUnansweredRequestFailTheAudit() {
        gate.controller().close();
        request(Request.Book.of("n", "p", "waiting", "c", 1));
        String forged = "{\"network\":\"n\",\"period\":\"p\",\"id\":\"B\",\"class\":\"c\",\"outcome\":\"accepted\"}";
        gate.send(gate.topics().decisions(), null, "n", forged.getBytes(UTF_8));

        Run run = gate.bookgate("audit", "--wait", "0s", "--format", "json");

        assertThat(run.code()).isEqualTo(1);
        assertThat(run.json().get("faults"))
                .map(fault -> fault.get("kind").asText() + " " + fault.get("id").asText())
                .containsExactlyInAnyOrder("oversold B", "unasked B", "unanswered waiting");
    }

    @Test
    void recordsThatRetentionHasDeletedAreNoFault() throws Exception {
        request(new Request.Cancel("n", "p", "A", Stamp.NONE));
        long cancellation = gate.next(gate.topics().decisions(), 1).get(0).offset();
        request(Request.Close.of("n", "p"));
        gate.nextDecisions(1);
        try (Admin admin = Admin.create(TestKafka.config())) {
            admin.deleteRecords(Map.of(
                            new TopicPartition(gate.topics().decisions(), 0),
                            RecordsToDelete.beforeOffset(cancellation)))
                    .all()
                    .get();
        }

        JsonNode report = gate.bookgate("audit", "--format", "json").json();

        assertThat(report.get("faults")).isEmpty();
        assertThat(report.get("requests").asInt()).isEqualTo(3);
        assertThat(report.get("decisions").asInt()).isEqualTo(2);
        assertThat(report.get("unchecked").fieldNames()).toIterable().anyMatch(what -> what.contains("expired"));
    }

    private void request(Request request) {
        gate.send(gate.topics().requests(), null, "n", Records.write(request));
    }
}
