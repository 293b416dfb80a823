package io.bookgate.benchmarks.optimizer;

import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.Network;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link RecourseSolves} under JMH. */
final class KernelTimes {
    private KernelTimes() {}

    static Table measure(Map<String, Network> networks, boolean brief) throws IOException, RunnerException {
        Table table = new Table("recourse")
                .text("network", "recourse LP")
                .number("classes", "classes", 0)
                .number("resources", "resources", 0)
                .number("kernelMicros", "kernel CPU µs", 1)
                .number("glopMicros", "GLOP CPU µs", 1)
                .number("ratio", "GLOP ÷ kernel", 1);
        for (Map.Entry<String, Network> entry : networks.entrySet()) {
            Network network = entry.getValue();
            Map<String, Double> micros = time(network, brief);
            double kernel = micros.getOrDefault("kernel", Double.NaN);
            double glop = micros.getOrDefault("glop", Double.NaN);
            table.row(
                    entry.getKey(),
                    network.classes().size(),
                    network.resources().size(),
                    kernel,
                    glop,
                    glop / kernel);
        }
        return table;
    }

    private static double cpuMicros(RunResult result) {
        return Objects.requireNonNull(result.getSecondaryResults().get(CpuTime.LABEL))
                .getScore();
    }

    private static Map<String, Double> time(Network network, boolean brief) throws IOException, RunnerException {
        try (TemporaryNetwork file = TemporaryNetwork.of(network)) {
            return new Runner(new OptionsBuilder()
                            .include(RecourseSolves.class.getName())
                            .param("network", file.path().toString())
                            .addProfiler(CpuTime.class)
                            .forks(1)
                            .warmupIterations(brief ? 3 : 14)
                            .warmupTime(TimeValue.milliseconds(500))
                            .measurementIterations(brief ? 2 : 6)
                            .measurementTime(TimeValue.milliseconds(500))
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .run().stream()
                            .collect(Collectors.toMap(
                                    result -> result.getParams().getParam("solver"), KernelTimes::cpuMicros));
        }
    }
}
