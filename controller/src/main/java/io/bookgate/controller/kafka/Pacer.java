package io.bookgate.controller.kafka;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on the stream thread in short steps, between records, for as long as any is left. A permanent punctuation
 * at this pace would make an idle partition commit forty transactions a second.
 */
public final class Pacer {
    public static final Duration PACE = Duration.ofMillis(25);

    private final ProcessingContext context;
    private final Duration pace;
    private final BooleanSupplier step;
    private @Nullable Cancellable schedule;

    /** The step returns whether work is left. */
    public Pacer(ProcessingContext context, BooleanSupplier step) {
        this(context, PACE, step);
    }

    Pacer(ProcessingContext context, Duration pace, BooleanSupplier step) {
        this.context = context;
        this.pace = pace;
        this.step = step;
    }

    public void wake() {
        if (schedule == null) {
            schedule = context.schedule(pace, PunctuationType.WALL_CLOCK_TIME, now -> run());
        }
    }

    /** Takes a step now, and goes on at the usual pace if work is left. Call it from a punctuation. */
    public void run() {
        if (step.getAsBoolean()) {
            wake();
        } else {
            stop();
        }
    }

    public void stop() {
        if (schedule != null) {
            schedule.cancel();
            schedule = null;
        }
    }
}
