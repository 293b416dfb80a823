package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** 32 clients race 200 ids, each sent twice, for 50 places. */
final class Race {
    private Race() {}

    /** Each id goes once to either instance, which may be the same one. */
    static void sellsExactlyFifty(Client first, Client second, String period) throws Exception {
        List<Callable<JsonNode>> requests = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            String id = "R" + i;
            requests.add(() -> first.book(period, id, "flex", 1).ok());
            requests.add(() -> second.book(period, id, "flex", 1).ok());
        }
        // The first ids race their own twins; the twins of the rest come at any time.
        Collections.shuffle(requests.subList(80, 400), new Random(1));
        Map<String, List<ObjectNode>> answers = new HashMap<>();
        ExecutorService clients = Executors.newFixedThreadPool(32);
        try {
            for (Future<JsonNode> answer : clients.invokeAll(requests)) {
                answers.computeIfAbsent(answer.get().get("id").asText(), id -> new ArrayList<>())
                        .add((ObjectNode) answer.get());
            }
        } finally {
            clients.shutdownNow();
        }

        assertThat(answers).hasSize(200).allSatisfy((id, both) -> {
            assertThat(both).hasSize(2).anyMatch(answer -> answer.get("repeat").asBoolean());
            both.forEach(answer -> answer.remove("repeat"));
            assertThat(both.get(0)).isEqualTo(both.get(1));
        });
        assertThat(answers.values())
                .filteredOn(both -> both.get(0).get("outcome").asText().equals("accepted"))
                .hasSize(50);
        for (Client client : List.of(first, second)) {
            assertThat(client.get(period + "/availability").at("/classes/flex"))
                    .isEqualTo(Client.json("{'available':0,'sold':50,'fare':100,'reason':'ceiling'}"));
        }
        assertThat(first.get(period).at("/classes/0/demand").asInt()).isEqualTo(200);
    }
}
