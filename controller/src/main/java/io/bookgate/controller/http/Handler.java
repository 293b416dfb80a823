package io.bookgate.controller.http;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Answers a call, now or later. It may throw, or fail with, a {@link Problem} or an input error. */
interface Handler {
    CompletableFuture<Reply> answer(Call call);

    static Handler now(Function<Call, Reply> answer) {
        return call -> CompletableFuture.completedFuture(answer.apply(call));
    }
}
