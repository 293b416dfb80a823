package io.bookgate.benchmarks.optimizer;

import com.sun.management.ThreadMXBean;
import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.demand.Forecast;
import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.policy.limits.Differences;
import io.bookgate.optimizer.policy.limits.Effort;
import io.bookgate.optimizer.policy.limits.LimitProblem;
import io.bookgate.optimizer.recourse.Recourse;
import io.bookgate.optimizer.rule.Terms;
import io.bookgate.optimizer.simulation.Path;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.Seller;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Restrictions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;

/** Whole refits and simulations of one network. The two sides of each ratio take turns, and medians are compared. */
final class RefitTimes {
    /** What Chen, He, Hu and Ye report for MSG on networks of 144 classes, in Python with Gurobi. */
    private static final double PAPER_MILLIS = 32_000;

    private final Network network;
    private final Forecast forecast;
    private final Restrictions limits;
    private final int rounds;

    RefitTimes(Network network, boolean brief) {
        this.network = network;
        forecast = Forecast.stated(new Model(network));
        limits = refit(Effort.FULL);
        rounds = brief ? 3 : 9;
    }

    Table ratios(String launcher) throws IOException {
        Table table = new Table("refit")
                .text("first", "first")
                .text("second", "second")
                .number("firstMillis", "first ms", 0)
                .number("secondMillis", "second ms", 0)
                .number("ratio", "first ÷ second", 1);
        double[] solvers = race(this::refitOnGlop, () -> refit(Effort.FULL));
        row(table, "refit on GLOP", "refit", solvers);
        row(table, "the paper's run", "refit", PAPER_MILLIS, solvers[1]);
        row(table, "refit", "quick refit", race(() -> refit(Effort.FULL), () -> refit(Effort.QUICK)));
        int cores = Runtime.getRuntime().availableProcessors();
        row(table, "10,000 periods, 1 thread", cores + " threads", race(() -> simulate(1), () -> simulate(cores)));
        try (TemporaryNetwork file = TemporaryNetwork.of(network)) {
            String path = file.path().toString();
            double[] commands = race(
                    () -> run(launcher, "optimize", path), () -> run(launcher, "optimize", path, "--policy", "fcfs"));
            row(table, "optimize", "optimize --policy fcfs", commands);
        }
        return table;
    }

    private static void row(Table table, String first, String second, double... millis) {
        table.row(first, second, millis[0], millis[1], millis[0] / millis[1]);
    }

    /** The bytes that each further step allocates, from the difference between a short run and a long one. */
    Table allocation() {
        LimitProblem problem = new LimitProblem(forecast, 500, 1);
        double perIteration = bytesPerStep(iterations ->
                problem.minimize(Method.MSG, problem.settings(1).withIterations(iterations), Differences.DUALS));
        PathSampler sampler = new PathSampler(forecast);
        Path path = new Path(forecast.model());
        Terms terms = new Terms(forecast.model(), limits);
        try (Seller seller = new Seller(forecast)) {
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
        return BookingLimits.solve(Method.MSG, forecast, 1, effort, null);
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

    private double[] race(Runnable first, Runnable second) {
        double[][] millis = new double[2][rounds];
        for (int round = -2; round < rounds; round++) {
            for (int side = 0; side < 2; side++) {
                long start = System.nanoTime();
                (side == 0 ? first : second).run();
                // The rounds before 0 warm up, and are overwritten.
                millis[side][Math.max(0, round)] = (System.nanoTime() - start) / 1e6;
            }
        }
        return Arrays.stream(millis)
                .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
                .toArray();
    }
}
