package io.bookgate.benchmarks.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.controller.Role;
import io.bookgate.schemas.InputException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;
import org.apache.commons.statistics.descriptive.Median;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The gate's speed and memory, each as a ratio to something that is measured beside it. */
@Command(name = "gate", description = "The gate's throughput, latency and memory, on an embedded broker.")
public final class GateBenchmark implements Callable<Integer> {
    enum Measure {
        THROUGHPUT,
        LATENCY,
        REFITS,
        BOOKING,
        HTTP,
        MEMORY
    }

    @Parameters(paramLabel = "MEASURE", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Measure> measures = List.of(Measure.values());

    @Option(
            names = "--short",
            description = "Fewer requests and cases, and one round: noisier, and several times as quick.")
    private boolean quick;

    @Option(names = "--rounds", defaultValue = "3", description = "How often to measure each throughput. Default: 3.")
    private int throughputRounds;

    private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    private String servers = "";

    private record Case(String name, BenchmarkDeployment.Subject subject, Supplier<Workload> workload) {}

    @Override
    public Integer call() throws Exception {
        if (throughputRounds < 1) {
            throw new InputException("--rounds is " + throughputRounds + ". Use a number from 1.");
        }
        try (DataDirectory folder = DataDirectory.temporary();
                EmbeddedBroker broker = EmbeddedBroker.start(folder.kafka(), 0)) {
            servers = broker.bootstrapServers();
            for (Measure measure : measures) {
                Table table = switch (measure) {
                    case THROUGHPUT -> throughput();
                    case LATENCY -> latency();
                    case REFITS -> refits();
                    case BOOKING -> booking();
                    case HTTP -> http();
                    case MEMORY -> memory();
                };
                table.print(Format.TABLE, out);
                out.println();
            }
        }
        return 0;
    }

    private Table throughput() throws Exception {
        List<Case> cases = List.of(
                new Case("pass-through", BenchmarkDeployment.Subject.PASS_THROUGH, Workload::usual),
                new Case("gate", BenchmarkDeployment.Subject.GATE, Workload::usual),
                new Case(
                        "pass-through with a store", BenchmarkDeployment.Subject.STORING_PASS_THROUGH, Workload::usual),
                new Case(
                        "gate, bid prices",
                        BenchmarkDeployment.Subject.GATE,
                        () -> Workload.usual().withBidPrices()),
                new Case("gate, 5,000 classes", BenchmarkDeployment.Subject.GATE, () -> new Workload(6, 5_000, 10)),
                new Case("gate, 400 open periods", BenchmarkDeployment.Subject.GATE, () -> new Workload(6, 100, 400)),
                new Case(
                        "gate, 100,000 live holds",
                        BenchmarkDeployment.Subject.GATE,
                        () -> Workload.usual().afterHolds(100_000)));
        cases = cases.subList(0, quick ? 4 : cases.size());
        int requests = quick ? 400_000 : 1_000_000;
        for (Case warmUp : cases.subList(0, 3)) {
            System.err.println("Warming up: " + warmUp.name);
            Backlog.measure(servers, warmUp.subject, warmUp.workload.get(), requests);
        }
        Map<Case, List<Backlog>> rounds = new LinkedHashMap<>();
        for (int round = 0; round < (quick ? 1 : throughputRounds); round++) {
            for (Case each : cases) {
                Backlog backlog = Backlog.measure(servers, each.subject, each.workload.get(), requests);
                System.err.printf(
                        Locale.ROOT,
                        "%s: %,.0f a second, %.1f µs of CPU each%n",
                        each.name,
                        backlog.perSecond(),
                        backlog.cpuMicros());
                rounds.computeIfAbsent(each, key -> new ArrayList<>()).add(backlog);
            }
        }
        List<Backlog> medians = rounds.values().stream().map(Backlog::median).toList();
        Table table = new Table("throughput")
                .text("subject", "backlog")
                .number("rate", "requests/s", 0)
                .number("cpu", "CPU µs each", 1)
                .number("share", "of pass-through", 2)
                .number("storing", "of that with a store", 2)
                .number("cost", "time over gate's", 2);
        for (int i = 0; i < cases.size(); i++) {
            double rate = medians.get(i).perSecond();
            double share = rate / medians.get(0).perSecond();
            table.row(
                    cases.get(i).name,
                    rate,
                    medians.get(i).cpuMicros(),
                    share,
                    rate / medians.get(2).perSecond(),
                    medians.get(1).perSecond() / rate);
        }
        return table;
    }

    private Table latency() throws Exception {
        Table table = latencies("latency");
        System.err.println("Warming up");
        Backlog.measure(servers, BenchmarkDeployment.Subject.GATE, Workload.usual(), 200_000);
        latency(BenchmarkDeployment.Subject.GATE);
        Histogram passThrough = new Histogram(3);
        Histogram gate = new Histogram(3);
        for (int round = 0; round < (quick ? 1 : 2); round++) {
            passThrough.add(latency(BenchmarkDeployment.Subject.PASS_THROUGH));
            gate.add(latency(BenchmarkDeployment.Subject.GATE));
        }
        row(table, "pass-through", passThrough, gate);
        row(table, "gate", gate, gate);
        try (BenchmarkDeployment deployment = new BenchmarkDeployment(servers, Workload.usual())) {
            HttpClients clients = new HttpClients(deployment, deployment.start(Role.GATE));
            row(table, "gate, over HTTP", clients.atSteadyRate(1_000, warmUpSeconds(), seconds()), gate);
        }
        return table;
    }

    /** The gate alone and beside an updater that never rests, in turns. */
    private Table refits() throws Exception {
        System.err.println("Warming up");
        Backlog.measure(servers, BenchmarkDeployment.Subject.GATE, Workload.usual(), 200_000);
        duringRefits(new Histogram(3));
        Histogram gate = new Histogram(3);
        Histogram learning = new Histogram(3);
        long refits = 0;
        for (int round = 0; round < (quick ? 1 : 3); round++) {
            gate.add(latency(BenchmarkDeployment.Subject.GATE));
            refits += duringRefits(learning);
        }
        Table table = latencies("refits");
        row(table, "gate", gate, gate);
        row(table, "gate, during " + refits + " refits", learning, gate);
        return table;
    }

    /** Adds to the latencies, and returns how many refits there were. */
    private long duringRefits(Histogram latencies) throws Exception {
        try (BenchmarkDeployment deployment = new BenchmarkDeployment(servers, Workload.usual());
                ContinuousRefits updater = new ContinuousRefits(deployment)) {
            deployment.start(Role.ALL);
            latencies.add(atSteadyRate(deployment));
            return updater.refits();
        }
    }

    private static Table latencies(String name) {
        return new Table(name)
                .text("subject", "1,000 requests/s")
                .number("p50", "p50 ms", 1)
                .number("p99", "p99 ms", 1)
                .number("max", "max ms", 1)
                .number("ratio", "p99 over gate's", 2);
    }

    private Histogram latency(BenchmarkDeployment.Subject subject) throws Exception {
        try (BenchmarkDeployment deployment = new BenchmarkDeployment(servers, Workload.usual())) {
            deployment.start(subject);
            return atSteadyRate(deployment);
        }
    }

    private Histogram atSteadyRate(BenchmarkDeployment deployment) throws Exception {
        return OpenLoop.measure(deployment, 1_000, warmUpSeconds(), seconds());
    }

    private int warmUpSeconds() {
        return quick ? 8 : 20;
    }

    private int seconds() {
        return quick ? 10 : 30;
    }

    /** One HTTP client and the floor under it, in turns on one broker that syncs every write. */
    private Table booking() throws Exception {
        try (DataDirectory folder = DataDirectory.temporary();
                EmbeddedBroker broker = EmbeddedBroker.start(folder.kafka(), 0, EmbeddedBroker.FSYNC);
                BenchmarkDeployment selling = new BenchmarkDeployment(broker.bootstrapServers(), Workload.usual());
                BenchmarkDeployment bare = new BenchmarkDeployment(broker.bootstrapServers(), Workload.usual());
                BareTransactions floor = new BareTransactions(bare)) {
            HttpClients client = new HttpClients(selling, selling.start(Role.GATE));
            System.err.println("Warming up");
            // Many clients warm up what runs for each request, and one client what runs for each commit.
            client.withoutPause(256, warmUpSeconds());
            floor.withoutPause(warmUpSeconds());
            client.withoutPause(1, 2 * warmUpSeconds());
            double[] floors = new double[5];
            double[] bookings = new double[floors.length];
            for (int round = 0; round < floors.length; round++) {
                floors[round] = floor.withoutPause(seconds() / 10);
                bookings[round] = client.withoutPause(1, seconds() / 5);
                System.err.printf(
                        Locale.ROOT, "%.0f transactions and %.0f bookings a second%n", floors[round], bookings[round]);
            }
            double least = Median.withDefaults().evaluate(floors);
            double rate = Median.withDefaults().evaluate(bookings);
            Table table = new Table("booking")
                    .text("subject", "one at a time, with fsync")
                    .number("rate", "a second", 0)
                    .number("millis", "mean ms", 1)
                    .number("ratio", "time over floor's", 2);
            table.row("bare transaction", least, 1e3 / least, 1.0);
            table.row("booking over HTTP", rate, 1e3 / rate, least / rate);
            return table;
        }
    }

    private Table http() throws Exception {
        Table table = new Table("http")
                .text("fsync", "fsync")
                .number("clients", "HTTP clients", 0)
                .number("rate", "bookings/s", 0)
                .number("millis", "mean ms", 1);
        http(table, "no", servers);
        try (DataDirectory folder = DataDirectory.temporary();
                EmbeddedBroker broker = EmbeddedBroker.start(folder.kafka(), 0, EmbeddedBroker.FSYNC)) {
            http(table, "yes", broker.bootstrapServers());
        }
        return table;
    }

    private void http(Table table, String fsync, String brokers) throws Exception {
        try (BenchmarkDeployment deployment = new BenchmarkDeployment(brokers, Workload.usual())) {
            HttpClients clients = new HttpClients(deployment, deployment.start(Role.GATE));
            clients.withoutPause(256, warmUpSeconds());
            for (int count : new int[] {1, 32, 256}) {
                double rate = clients.withoutPause(count, seconds() / 3);
                table.row(fsync, count, rate, 1e3 * count / rate);
            }
        }
    }

    private static void row(Table table, String name, Histogram micros, Histogram gate) {
        double p99 = (double) micros.getValueAtPercentile(99);
        double ratio = p99 / gate.getValueAtPercentile(99);
        table.row(name, micros.getValueAtPercentile(50) / 1e3, p99 / 1e3, micros.getMaxValue() / 1e3, ratio);
    }

    private Table memory() throws Exception {
        Table table = new Table("memory")
                .number("requests", "requests to 1,000 networks", 0)
                .number("heap", "live heap MB", 0)
                .number("outside", "outside the heap MB", 0);
        int step = quick ? 250_000 : 1_000_000;
        try (BenchmarkDeployment deployment = new BenchmarkDeployment(servers, new Workload(1_000, 100, 30));
                SmallHeap controller = new SmallHeap(deployment)) {
            for (int requests = step; requests <= 4 * step; requests += step) {
                deployment.fill(step);
                deployment.awaitAnswered(requests);
                SmallHeap.Use use = controller.use();
                table.row(requests, use.liveHeap(), use.outsideHeap());
            }
        }
        return table;
    }
}
