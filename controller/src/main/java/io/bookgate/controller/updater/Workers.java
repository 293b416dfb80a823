package io.bookgate.controller.updater;

import io.bookgate.optimizer.plan.Plan;
import io.bookgate.optimizer.plan.Situation;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads that refit. Nothing queues for them, since a refit that waited would hold its history on the heap. */
public final class Workers implements AutoCloseable {
    private final Function<Situation, Plan> planner;
    private final Executor executor;
    private final Semaphore free;

    /** Runs up to {@code count} refits at once on the executor. */
    public Workers(Function<Situation, Plan> planner, Executor executor, int count) {
        this.planner = planner;
        this.executor = executor;
        free = new Semaphore(count);
    }

    /** At least two threads, so that one slow network does not hold up all the others. */
    public static Workers inBackground(Function<Situation, Plan> planner) {
        int count = Math.max(2, Runtime.getRuntime().availableProcessors() / 4);
        ExecutorService threads = Executors.newFixedThreadPool(count, work -> {
            Thread thread = new Thread(work, "bookgate-refit");
            thread.setDaemon(true);
            return thread;
        });
        return new Workers(planner, threads, count);
    }

    /** Prepares and starts a refit if a worker is free; otherwise null. */
    @Nullable
    Future<Refit.Result> tryStart(Supplier<Refit> prepare) {
        if (!free.tryAcquire()) {
            return null;
        }
        boolean started = false;
        try {
            Refit refit = prepare.get();
            FutureTask<Refit.Result> task = new FutureTask<>(() -> refit.run(planner));
            executor.execute(() -> {
                task.run();
                free.release();
            });
            started = true;
            return task;
        } finally {
            if (!started) {
                free.release();
            }
        }
    }

    @Override
    public void close() {
        if (executor instanceof ExecutorService threads) {
            threads.shutdownNow();
        }
    }
}
