package io.bookgate.controller.updater;

import io.bookgate.optimizer.plan.Plan;
import io.bookgate.optimizer.plan.Situation;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads that refit. Nothing queues for them, since a refit that waited would hold its history on the heap. */
public final class Workers {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final Function<Situation, Plan> planner;
    private final Executor executor;
    private final Semaphore free;

    /** Runs up to {@code count} refits at once on the executor. */
    public Workers(Function<Situation, Plan> planner, Executor executor, int count) {
        this.planner = planner;
        this.executor = executor;
        free = new Semaphore(count);
    }

    /**
     * Runs refits on low-priority threads. At least two can run at once, so that one slow network does not hold up the
     * others. In a process with a gate, a refit leaves one core free. That is because an answer passes through a dozen
     * threads, and on a busy core each may wait for a refit's time slice to end, however low its priority.
     */
    public static Workers inBackground(Function<Situation, Plan> planner, boolean besideGate) {
        int threads = besideGate ? Math.max(1, CORES - 1) : CORES;
        return new Workers(planner, refit -> onThreadsOfItsOwn(refit, threads), Math.max(2, CORES / 4));
    }

    /** A refit's parallel streams run in the pool that it is started in, and so at that pool's priority. */
    private static void onThreadsOfItsOwn(Runnable refit, int threads) {
        ForkJoinPool pool = new ForkJoinPool(threads, Workers::lowPriorityThread, null, false);
        pool.execute(() -> {
            refit.run();
            pool.shutdown();
        });
    }

    /** Linux heeds the priority only under the options that the launcher gives Java. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static ForkJoinWorkerThread lowPriorityThread(ForkJoinPool pool) {
        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
        thread.setName("bookgate-refit");
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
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
}
