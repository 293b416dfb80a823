package io.bookgate.web.routes;

import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Reply;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lets only one change to a network run at a time, so that none is based on stale data. */
final class Turns {
    private final List<Lock> locks =
            Stream.<Lock>generate(ReentrantLock::new).limit(64).toList();

    /** Reads, changes and publishes while no other call does so for the network. */
    Reply inTurn(Call call, Supplier<Reply> change) {
        Lock lock = locks.get(Math.floorMod(call.network().hashCode(), locks.size()));
        try {
            if (!lock.tryLock(Outbox.PATIENCE.toMillis() / 2, TimeUnit.MILLISECONDS)) {
                throw HttpProblem.notNow("Other changes to the network are under way.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpProblem.notNow("This instance is stopping.");
        }
        try {
            return change.get();
        } finally {
            lock.unlock();
        }
    }
}
