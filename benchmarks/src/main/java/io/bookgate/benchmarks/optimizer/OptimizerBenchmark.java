package io.bookgate.benchmarks.optimizer;

import io.bookgate.benchmarks.data.DataFolder;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.history.topaloglu.Overbooking;
import io.bookgate.schemas.Network;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The optimizer's speed, each figure beside what it is measured against. */
@Command(name = "optimizer", description = "Times the recourse kernel and MSG against GLOP, and on growing networks.")
public final class OptimizerBenchmark implements Callable<Integer> {
    enum Part {
        KERNEL,
        REFIT,
        GROWTH
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataFolder data;

    @Option(names = "--short", description = "Fewer rounds and networks.")
    private boolean brief;

    @Option(names = "--parts", split = ",", paramLabel = "PART", description = "Any of kernel, refit, growth.")
    private List<Part> parts = List.of(Part.values());

    @Override
    public Integer call() throws Exception {
        Network hub = data.topaloglu("rm_200_8_1.2_4.0");
        Network steady = new Overbooking(0.9, 4, 0, 0.1).applyTo(hub);
        if (parts.contains(Part.KERNEL)) {
            Map<String, Network> networks = new LinkedHashMap<>();
            networks.put("passengers, capacity CV 0.1", steady);
            networks.put("passengers, capacity CV 0.5", new Overbooking(0.9, 4, 0, 0.5).applyTo(hub));
            networks.put("cargo, with routes", data.cargo().get(15).network());
            if (!brief) {
                networks.put("a large hub", Hubs.of(5_000, 200, true));
            }
            print(KernelTimes.measure(networks, brief));
        }
        if (parts.contains(Part.REFIT)) {
            RefitTimes times = new RefitTimes(steady, brief);
            print(times.ratios(launcher()));
            print(times.allocation());
        }
        return parts.contains(Part.GROWTH) ? RefitScaling.inSmallHeap(brief) : 0;
    }

    /** The checkout's own {@code bookgate}, found from {@code benchmarks/target/classes}. */
    private static String launcher() throws URISyntaxException {
        Path classes = Path.of(OptimizerBenchmark.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        return classes.resolve("../../../bookgate").normalize().toString();
    }

    private void print(Table table) {
        table.print(Format.TABLE, spec.commandLine().getOut());
        spec.commandLine().getOut().println();
    }
}
