package io.bookgate.optimizer.lp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.concurrent.CompletableFuture;

/** The only entry point to OR-Tools' solver and its native library. */
final class Glop {
    static {
        // The loader unpacks the library through a channel that an interrupt closes for good, and hides that it failed.
        // So it gets a thread that nobody interrupts, and is waited for whatever happens to this one.
        CompletableFuture.runAsync(Loader::loadNativeLibraries, task -> new Thread(task, "load-or-tools").start())
                .join();
    }

    private Glop() {}

    static MPSolver create() {
        return MPSolver.createSolver("GLOP");
    }
}
