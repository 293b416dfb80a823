package io.bookgate.benchmarks.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Replays made-up histories under fixed limits, each in a new JVM with a small heap, and compares their cost. */
@Command(name = "replay", description = "Replay a long history and a tenth of it, in a 1 GB heap.")
public final class ReplayBenchmark implements Callable<Integer> {
    private static final int ROWS_PER_PERIOD = 2_000;
    private static final int HORIZON = 90;
    private static final double MOST_GROWTH = 12;
    private static final String NETWORK = """
            id: long
            horizonDays: 90
            resources:
              - {id: a, capacity: 900, ceiling: 1000}
              - {id: b, capacity: 900, ceiling: 1000}
            classes:
              - {id: a-saver, fare: 60, routes: [[a]], showUp: 0.95, demand: {mean: 600}}
              - {id: b-saver, fare: 70, routes: [[b]], showUp: 0.95, demand: {mean: 600}}
              - {id: through, fare: 150, routes: [[a, b]], showUp: 0.95, demand: {mean: 600}}
              - {id: flex, fare: 260, routes: [[a, b]], showUp: 0.95, demand: {mean: 600}}
            """;
    private static final List<String> CLASSES = List.of("a-saver", "b-saver", "through", "flex");
    private static final int[] FARES = {60, 70, 150, 260};

    @Option(names = "--rows", defaultValue = "5000000", description = "Default: 5000000.")
    private int rows;

    @Option(names = "--heap", defaultValue = "1g", description = "Default: 1g.")
    private String heap;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path network = Files.writeString(Files.createTempFile("bookgate-", ".yaml"), NETWORK);
        Path history = Files.createTempFile("bookgate-", ".csv");
        Table table = new Table("runs")
                .number("rows", "Rows", 0)
                .number("seconds", "Seconds", 1)
                .number("cpu", "CPU seconds", 1)
                .number("growth", "Times the first", 1)
                .number("cpuGrowth", "In CPU", 1);
        try {
            CommandRun tenth = run(network, history, rows / 10);
            CommandRun whole = run(network, history, rows);
            double growth = whole.seconds() / tenth.seconds();
            table.row(rows / 10, tenth.seconds(), tenth.cpuSeconds(), 1, 1)
                    .row(rows, whole.seconds(), whole.cpuSeconds(), growth, whole.cpuSeconds() / tenth.cpuSeconds());
            PrintWriter out = command.commandLine().getOut();
            table.print(Format.TABLE, out);
            boolean met = growth <= MOST_GROWTH;
            out.println("In a heap of " + heap + ", ten times the rows cost " + (met ? "at most" : "MORE than")
                    + " twelve times the time.");
            return met ? 0 : 1;
        } finally {
            Files.delete(network);
            Files.delete(history);
        }
    }

    private CommandRun run(Path network, Path history, int count) throws IOException, InterruptedException {
        write(history, count);
        return CommandRun.of(
                "-Xmx" + heap, "replay", network.toString(), history.toString(), "--policies=msg", "--frozen");
    }

    /** A departure a day, grouped by departure as exports are, so that replay has to sort every row into time order. */
    private static void write(Path file, int count) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            out.write("id,period,class,booked_at,quantity,fare,status,cancelled_at\n");
            for (int row = 0; row < count; row++) {
                LocalDate period = LocalDate.of(2019, 1, 1).plusDays(row / ROWS_PER_PERIOD);
                int c = random.nextInt(CLASSES.size());
                int lead = random.nextInt(HORIZON);
                double fate = random.nextDouble();
                String status = fate < 0.15
                        ? "cancelled," + period.minusDays(random.nextInt(lead + 1))
                        : fate < 0.19 ? "no-show," : "booked,";
                out.write("B" + row + "," + period + "," + CLASSES.get(c) + "," + period.minusDays(lead) + ","
                        + (random.nextInt(5) == 0 ? 2 : 1) + "," + (FARES[c] - 5 + random.nextInt(10)) + ".50," + status
                        + "\n");
            }
        }
    }
}
