package io.bookgate.benchmarks.paper;

import io.bookgate.benchmarks.data.DataFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run paper}. */
@Command(name = "paper", description = "Regenerate the paper's experiments, and print our figures beside its own.")
public final class PaperBenchmark implements Callable<Integer> {
    enum Experiment {
        BOUNDS,
        PASSENGER,
        CARGO,
        TIMES,
        CONVERGENCE
    }

    @Spec
    private CommandSpec command;

    @Mixin
    private DataFolder data;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "bounds,passenger,cargo,times,convergence",
            description = "Which experiments to run. Default: ${DEFAULT-VALUE}.")
    private List<Experiment> experiments;

    @Option(names = "--short", description = "A few instances and 500 periods each, in place of all and 2,000.")
    private boolean brief;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            defaultValue = "target/paper",
            description = "Where the plot and every instance's figures go. Default: ${DEFAULT-VALUE}.")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        Files.createDirectories(folder);
        PrintWriter out = command.commandLine().getOut();
        Lab lab = new Lab(data, brief, folder, out, command.commandLine().getErr());
        for (Experiment experiment : experiments) {
            switch (experiment) {
                case BOUNDS -> FixedCapacity.run(lab);
                case PASSENGER -> Passengers.run(lab);
                case CARGO -> Cargo.run(lab);
                case TIMES -> Times.run(lab);
                case CONVERGENCE -> Convergence.run(lab);
            }
        }
        return 0;
    }
}
