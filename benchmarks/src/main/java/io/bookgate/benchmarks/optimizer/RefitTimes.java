package io.bookgate.benchmarks.optimizer;

import com.sun.management.ThreadMXBean;
import io.bookgate.cli.terminal.Table;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Recourse;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.policy.limits.Differences;
import io.bookgate.optimizer.policy.limits.LimitProblem;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.PathSeller;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Restrictions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;

/** Whole refits and simulations of one network. The sides of each ratio take turns, and medians are compared. */
final class RefitTimes {
    /** What Chen, He, Hu and Ye report for MSG on networks of 144 classes, in Python with Gurobi. */
    private static final double PAPER_MILLIS = 32_000;
    /** An updater refits all day, so what counts is the time once the code is compiled. */
    private static final int WARM_UP_REFITS = 20;

    private final Network network;
    private final Forecast forecast;
    private final Restrictions limits;
    private final int rounds;

    RefitTimes(Network network, boolean brief) {
        this.network = network;
        forecast = Forecast.stated(new NetworkModel(network));
        limits = refit(Effort.FULL);
        rounds = brief ? 3 : 11;
    }

    /** Milliseconds by the clock, and on all processors together. */
    private record Time(double wall, double cpu) {
        /** For work on threads that end with it, or in another process, whose processor time cannot be read. */
        Time wallOnly() {
            return new Time(wall, Double.NaN);
        }
    }

    Table ratios(String launcher) throws IOException {
        Table table = new Table("refit")
                .text("run", "run")
                .number("millis", "ms", 0)
                .number("cpuMillis", "CPU ms", 0)
                .number("ratio", "÷ first of group", 2)
                .number("cpuRatio", "in CPU", 2);
        for (int round = 0; round < WARM_UP_REFITS; round++) {
            refit(Effort.FULL);
        }
        List<Time> refits = race(() -> refit(Effort.FULL), this::refitOnGlop, () -> refit(Effort.QUICK));
        row(table, "refit", refits.get(0), refits.get(0));
        row(table, "  on GLOP", refits.get(1), refits.get(0));
        row(table, "  the paper's", new Time(Double.NaN, PAPER_MILLIS), refits.get(0));
        row(table, "  at low effort", refits.get(2), refits.get(0));
        int cores = Runtime.getRuntime().availableProcessors();
        List<Time> threads = race(() -> simulate(cores), () -> simulate(1));
        row(table, "10,000 periods on " + cores + " threads", threads.get(0).wallOnly(), threads.get(0));
        row(table, "  on 1 thread", threads.get(1).wallOnly(), threads.get(0));
        try (TemporaryNetwork file = TemporaryNetwork.of(network)) {
            String path = file.path().toString();
            List<Time> commands = race(
                    () -> run(launcher, "optimize", path, "--policy", "fcfs"), () -> run(launcher, "optimize", path));
            row(table, "optimize --policy fcfs", commands.get(0).wallOnly(), commands.get(0));
            row(table, "  with msg", commands.get(1).wallOnly(), commands.get(0));
        }
        return table;
    }

    private static void row(Table table, String run, Time time, Time first) {
        table.row(run, time.wall(), time.cpu(), time.wall() / first.wall(), time.cpu() / first.cpu());
    }

    /** The bytes that each further step allocates, from the difference between a short run and a long one. */
    Table allocation() {
        LimitProblem problem = new LimitProblem(forecast, 500, 1);
        double perIteration = bytesPerStep(iterations ->
                problem.minimize(Method.MSG, problem.settings(1).withIterations(iterations), Differences.DUALS));
        PathSampler sampler = new PathSampler(forecast);
        SamplePath path = new SamplePath(forecast.model());
        Terms terms = new Terms(forecast.model(), limits);
        try (PathSeller seller = new PathSeller(forecast)) {
            double perPeriod = bytesPerStep(periods -> {
                for (int number = 0; number < periods; number++) {
                    sampler.sample(1, number, path);
                    seller.sell(terms, path);
                }
            });
            return new Table("allocation")
                    .text("step", "allocation")
                    .number("bytes", "bytes", 1)
                    .row("an iteration of MSG", perIteration)
                    .row("a period, sampled, sold and served", perPeriod)
                    .row("a request in it", perPeriod / forecast.total());
        }
    }

    private static double bytesPerStep(IntConsumer steps) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        steps.accept(5_000);
        long start = threads.getCurrentThreadAllocatedBytes();
        steps.accept(1_000);
        long middle = threads.getCurrentThreadAllocatedBytes();
        steps.accept(6_000);
        return (threads.getCurrentThreadAllocatedBytes() - middle - (middle - start)) / 5_000.0;
    }

    private Restrictions refit(Effort effort) {
        return BookingLimits.solve(Method.MSG, forecast, 1, effort);
    }

    private void refitOnGlop() {
        System.setProperty(Recourse.SOLVER_PROPERTY, "glop");
        try {
            refit(Effort.FULL);
        } finally {
            System.clearProperty(Recourse.SOLVER_PROPERTY);
        }
    }

    private void simulate(int threads) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            pool.submit(() -> Simulation.run(forecast, List.of(limits), 10_000, 1))
                    .join();
        } finally {
            pool.shutdown();
        }
    }

    private static void run(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed. Run it by hand to see why.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Time> race(Runnable... runners) {
        double[][] wall = new double[runners.length][rounds];
        double[][] cpu = new double[runners.length][rounds];
        for (int round = -2; round < rounds; round++) {
            for (int k = 0; k < runners.length; k++) {
                long start = System.nanoTime();
                long cpuAtStart = CpuTime.nanos();
                runners[k].run();
                // The rounds before 0 warm up, and are overwritten.
                wall[k][Math.max(0, round)] = (System.nanoTime() - start) / 1e6;
                cpu[k][Math.max(0, round)] = (CpuTime.nanos() - cpuAtStart) / 1e6;
            }
        }
        return IntStream.range(0, runners.length)
                .mapToObj(k -> new Time(
                        Median.withDefaults().evaluate(wall[k]),
                        Median.withDefaults().evaluate(cpu[k])))
                .toList();
    }
}
