package io.bookgate.controller.updater;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Input;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.json.NetworkFile;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    @Test
    void aRefitLeavesOneCoreAloneOnlyBesideAGate() {
        assertThat(threadsOfARefit(true)).isEqualTo(Math.max(1, CORES - 1));
        assertThat(threadsOfARefit(false)).isEqualTo(CORES);
    }

    private static int threadsOfARefit(boolean besideGate) {
        byte[] network = NetworkFile.toJson(Network.builder("n")
                .resources(List.of(Resource.of("r", 1)))
                .classes(List.of(BookingClass.of("c", 1, "r")))
                .build());
        CompletableFuture<Integer> threads = new CompletableFuture<>();
        Workers workers = Workers.inBackground(
                situation -> {
                    threads.complete(ForkJoinTask.getPool().getParallelism());
                    throw new IllegalStateException("No plan is needed.");
                },
                besideGate);
        List<Documents.Stored> documents = List.of(new Documents.Stored(Input.NETWORK, 0, network));
        var unused = workers.tryStart(() -> new Refit(documents, Set.of(), List.of(), 1_000));
        return threads.orTimeout(2, TimeUnit.MINUTES).join();
    }
}
