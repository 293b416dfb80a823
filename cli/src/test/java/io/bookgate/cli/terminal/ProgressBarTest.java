package io.bookgate.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private static final long SECOND = 1_000_000_000L;

    private final StringWriter err = new StringWriter();
    private final AtomicLong now = new AtomicLong();

    @Test
    void aLogGetsAPlainLineOnlyOnceWorkHasTakenAWhile() {
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), "Selling", 8, false, now::get)) {
            now.set(SECOND);
            bar.advance(1);
            now.set(10 * SECOND);
            bar.advance(1);
        }
        assertThat(err.toString().lines()).containsExactly("Selling: 25%, 30 s left");
    }

    @Test
    void aTerminalGetsABarThatIsErasedAtTheEnd() {
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), "Selling", 2, true, now::get)) {
            now.set(SECOND);
            bar.advance(1);
        }
        assertThat(err.toString()).isEqualTo("\r\033[KSelling [############            ] 50%, 1 s left\r\033[K");
    }
}
