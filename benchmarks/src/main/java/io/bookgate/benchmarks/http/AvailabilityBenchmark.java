package io.bookgate.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Availability reads against the cheapest route of the same server, in alternating rounds. */
@Command(name = "availability", description = "Compares the rate of availability reads with that of /health/live.")
public final class AvailabilityBenchmark implements Callable<Integer> {
    private static final int PERIODS = 100;
    private static final int READERS = 16;
    private static final Duration ROUND = Duration.ofMillis(500);
    private static final List<byte[]> HEALTH = List.of(Connection.request("GET", "/health/live", ""));

    @Option(names = "--short", description = "Fewer rounds.")
    private boolean brief;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicLong bookings = new AtomicLong();
    private int port;

    @Override
    public Integer call() throws Exception {
        List<Network> networks = List.of(network(16, 4), network(144, 16));
        try (LocalController local = LocalController.start(networks)) {
            port = local.controller().httpPort();
            Table table = new Table("reads")
                    .number("classes", "Classes", 0)
                    .number("periods", "Periods read", 0)
                    .text("selling", "Selling")
                    .number("health", "/health/live per s", 0)
                    .number("availability", "Availability per s", 0)
                    .number("ratio", "Ratio", 2);
            for (Network network : networks) {
                measure(network, table);
            }
            table.print(Format.TABLE, new PrintWriter(System.out, true, UTF_8));
        } finally {
            threads.shutdownNow();
        }
        return 0;
    }

    private void measure(Network network, Table table) throws Exception {
        // Every class has counters in every period.
        for (int first = 0; first < network.classes().size(); first += Bounds.PARTS) {
            String parts = network.classes().stream()
                    .skip(first)
                    .limit(Bounds.PARTS)
                    .map(each -> "{\"class\":\"" + each.id() + "\"}")
                    .collect(Collectors.joining(",", "\"force\":true,\"parts\":[", "]"));
            try (Connection seller = new Connection(port)) {
                for (int period = 0; period < PERIODS; period++) {
                    seller.exchange(booking(network, period, parts));
                }
            }
        }
        rates(network, 1, true, brief ? 6 : 12);
        for (int periods : new int[] {1, PERIODS}) {
            for (boolean selling : new boolean[] {false, true}) {
                double[] rates = rates(network, periods, selling, brief ? 3 : 10);
                table.row(
                        network.classes().size(),
                        periods,
                        selling ? "yes" : "no",
                        rates[0],
                        rates[1],
                        rates[1] / rates[0]);
            }
        }
    }

    /** The mean rates of health and of availability. A seller books without pause in the periods that are read. */
    private double[] rates(Network network, int periods, boolean selling, int rounds) throws Exception {
        List<byte[]> reads = IntStream.range(0, periods)
                .mapToObj(period -> Connection.request("GET", path(network, period) + "/availability", ""))
                .toList();
        AtomicBoolean sells = new AtomicBoolean(selling);
        Future<?> seller = threads.submit(() -> {
            try (Connection connection = new Connection(port)) {
                for (int i = 0; sells.get(); i++) {
                    connection.exchange(booking(network, i % periods, "\"class\":\"c0\""));
                }
            }
            return null;
        });
        double[] rates = new double[2];
        for (int round = 0; round < rounds; round++) {
            rates[0] += rate(HEALTH) / rounds;
            rates[1] += rate(reads) / rounds;
        }
        sells.set(false);
        seller.get();
        return rates;
    }

    private double rate(List<byte[]> requests) throws Exception {
        long start = System.nanoTime();
        List<Callable<Integer>> readers = IntStream.range(0, READERS)
                .<Callable<Integer>>mapToObj(reader -> () -> {
                    int answers = 0;
                    try (Connection connection = new Connection(port)) {
                        for (; System.nanoTime() - start < ROUND.toNanos(); answers++) {
                            connection.exchange(requests.get((7 * reader + answers) % requests.size()));
                        }
                    }
                    return answers;
                })
                .toList();
        long answers = 0;
        for (Future<Integer> reader : threads.invokeAll(readers)) {
            answers += reader.get();
        }
        return answers * 1e9 / (System.nanoTime() - start);
    }

    private byte[] booking(Network network, int period, String fields) {
        String body = "{\"id\":\"B" + bookings.incrementAndGet() + "\"," + fields + "}";
        return Connection.request("POST", path(network, period) + "/bookings", body);
    }

    private static String path(Network network, int period) {
        return "/v1/networks/" + network.id() + "/periods/p" + period;
    }

    /** Every class takes two legs, and none sells out. */
    private static Network network(int classes, int legs) {
        StringBuilder yaml = new StringBuilder("id: n" + classes + "\nresources:\n");
        for (int leg = 0; leg < legs; leg++) {
            yaml.append("  - {id: r%d, capacity: 5000}\n".formatted(leg));
        }
        yaml.append("classes:\n");
        for (int c = 0; c < classes; c++) {
            yaml.append(
                    "  - {id: c%d, fare: %d, routes: [[r%d, r%d]]}\n".formatted(c, 50 + c, c % legs, (c + 1) % legs));
        }
        return NetworkFile.parse(yaml.toString().getBytes(UTF_8), "the benchmark");
    }
}
