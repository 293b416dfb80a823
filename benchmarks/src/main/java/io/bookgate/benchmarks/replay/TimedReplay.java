package io.bookgate.benchmarks.replay;

import io.bookgate.cli.Bookgate;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;

/** Runs {@code bookgate replay --frozen}, and prints the seconds that it took, of wall time and then of CPU. */
final class TimedReplay {
    private TimedReplay() {}

    public static void main(String[] args) {
        long start = System.nanoTime();
        StringWriter said = new StringWriter();
        PrintWriter quiet = new PrintWriter(said);
        int code = Bookgate.run(quiet, quiet, "replay", args[0], args[1], "--policies=msg", "--frozen");
        if (code != 0) {
            System.err.print(said);
        }
        System.out.println((System.nanoTime() - start) / 1e9);
        Duration cpu = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
        System.out.println(cpu.toNanos() / 1e9);
        System.exit(code);
    }
}
