package io.bookgate.cli.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * Shows the progress of long work. On a terminal it redraws one line, and elsewhere it prints a line every few seconds.
 * Work that ends quickly shows nothing. Any thread may advance it.
 */
public final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 24;
    private static final long REDRAW_NANOS = Duration.ofMillis(200).toNanos();
    private static final long LINE_NANOS = Duration.ofSeconds(10).toNanos();
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final String label;
    private final boolean terminal;
    private final LongSupplier nanos;
    private final long started;
    private long total;
    private long done;
    private long drawn;
    private boolean visible;

    ProgressBar(PrintWriter err, String label, long total, boolean terminal, LongSupplier nanos) {
        this.err = err;
        this.label = Table.printable(label);
        this.total = total;
        this.terminal = terminal;
        this.nanos = nanos;
        started = nanos.getAsLong();
        drawn = started;
    }

    public static ProgressBar start(PrintWriter err, String label, long total) {
        // Java can tell only whether stdin and stdout are both terminals, so the launcher looks at stderr.
        boolean terminal = Boolean.getBoolean("bookgate.terminal");
        return new ProgressBar(err, label, total, terminal && !"dumb".equals(System.getenv("TERM")), System::nanoTime);
    }

    public synchronized void advance(long steps) {
        update(done + steps, total);
    }

    public synchronized void update(long nowDone, long nowTotal) {
        done = nowDone;
        total = nowTotal;
        long now = nanos.getAsLong();
        if (now - drawn < (terminal ? REDRAW_NANOS : LINE_NANOS) || total <= 0) {
            return;
        }
        drawn = now;
        double share = Math.min(1, (double) done / total);
        String status = String.format(Locale.ROOT, "%d%%", (int) (100 * share));
        if (done > 0 && share < 1) {
            status += ", " + (long) Math.ceil((now - started) / 1e9 * (1 - share) / share) + " s left";
        }
        if (terminal) {
            int full = (int) (CELLS * share);
            err.print(ERASE_LINE + label + " [" + "#".repeat(full) + " ".repeat(CELLS - full) + "] " + status);
            visible = true;
        } else {
            err.println(label + ": " + status);
        }
        err.flush();
    }

    @Override
    public synchronized void close() {
        if (visible) {
            err.print(ERASE_LINE);
            err.flush();
            visible = false;
        }
    }
}
