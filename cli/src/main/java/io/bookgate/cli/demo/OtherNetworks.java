package io.bookgate.cli.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The hotel and the coach line, which are sold in the background while the demo prints the airline's results. */
public final class OtherNetworks implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;

    private final ExecutorService threads = Executors.newCachedThreadPool(work -> new Thread(work, "bookgate-demo"));
    private final CompletableFuture<String> hotel = new CompletableFuture<>();
    private final CompletableFuture<String> coachLine = new CompletableFuture<>();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

    private interface Selling {
        void run() throws IOException, InterruptedException;
    }

    /** Starts selling both networks. The hotel's export is written to {@code folder}. */
    public void start(DemoServer server, Path folder, long seed) {
        inBackground(() -> {
            ExampleHotel example = ExampleHotel.at(Instant.now(), folder);
            DemoHotel inn = new DemoHotel(example, server);
            inn.load();
            hotel.complete(example.network().id());
            inn.receiveGuests();
        });
        inBackground(() -> {
            DemoCoachLine line = new DemoCoachLine(server);
            line.sell(seed, threads::isShutdown);
            coachLine.complete(line.id());
        });
    }

    private void inBackground(Selling selling) {
        threads.execute(() -> {
            try {
                selling.run();
            } catch (IOException | InterruptedException | RuntimeException e) {
                if (!threads.isShutdown()) {
                    failure.complete(e);
                }
            }
        });
    }

    /** Completes, with a sentence for the user, once both are on sale. */
    public CompletableFuture<String> onSale() {
        return hotel.thenCombine(
                coachLine,
                (inn, line) -> "The console also has " + inn + ", a hotel whose guests keep booking, and " + line
                        + ", a coach line whose departures compete.");
    }

    /** Completes with the cause if either stops by itself. */
    public CompletableFuture<Throwable> failure() {
        return failure.copy();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
