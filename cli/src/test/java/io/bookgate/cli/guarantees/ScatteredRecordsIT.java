package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Decision;
import java.util.List;

/** The scenarios with each record on the next partition, under the right key, a wrong one or none. */
class ScatteredRecordsIT extends SellingScenarios {
    private static final String[] KEYS = {"line", null, "line", "another"};

    private int sent;

    @Override
    void send(List<String> records) {
        for (String record : records) {
            gate.send(gate.topics().requests(), sent % PARTITIONS, KEYS[sent % KEYS.length], record.getBytes(UTF_8));
            sent++;
        }
    }

    @Override
    List<Decision> nextDecisions(int count) {
        return gate.nextDecisions(count);
    }
}
