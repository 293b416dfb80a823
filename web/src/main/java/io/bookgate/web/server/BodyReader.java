package io.bookgate.web.server;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/**
 * Reads a body as it arrives, without holding a thread. It ignores Content-Type, since {@code curl -d} labels JSON as a
 * form.
 */
final class BodyReader implements SlowTransfers.Transfer {

    private final int mostBytes;
    private final SlowTransfers transfers;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CompletableFuture<byte[]> body = new CompletableFuture<>();

    private BodyReader(int mostBytes, SlowTransfers transfers) {
        this.mostBytes = mostBytes;
        this.transfers = transfers;
    }

    /** The whole body, or a {@link HttpProblem}. A route that takes no bytes gets none, whatever was sent. */
    static CompletableFuture<byte[]> read(Request request, int mostBytes, SlowTransfers transfers) {
        if (mostBytes == 0) {
            return CompletableFuture.completedFuture(new byte[0]);
        }
        return new BodyReader(mostBytes, transfers).read(request);
    }

    private CompletableFuture<byte[]> read(Request request) {
        requireRoom(request.getLength());
        Content.copy(request, this::take, Callback.from(() -> body.complete(bytes.toByteArray()), this::fail));
        hold();
        return body.whenComplete((whole, failure) -> transfers.release(this));
    }

    private void take(boolean last, ByteBuffer piece, Callback taken) {
        requireRoom((long) bytes.size() + piece.remaining());
        bytes.writeBytes(BufferUtil.toArray(piece));
        if (!last) {
            hold();
        }
        taken.succeeded();
    }

    private void hold() {
        if (!body.isDone()) {
            transfers.hold(this, Budget.cost(bytes.size()));
        }
    }

    private void fail(Throwable cause) {
        body.completeExceptionally(
                cause instanceof HttpProblem
                        ? cause
                        : refusal(400, "The body did not arrive whole. Nothing was done."));
    }

    private void requireRoom(long length) {
        if (length > mostBytes) {
            throw refusal(413, "The body is too large. This route takes up to " + mostBytes + " bytes.");
        }
    }

    @Override
    public void drop(SlowTransfers.Cause cause) {
        body.completeExceptionally(
                switch (cause) {
                    case LATE ->
                        refusal(
                                408,
                                "The body did not arrive within "
                                        + transfers.patience().toSeconds()
                                        + " s. Nothing was done. Send it again, without pauses.");
                    case CROWDED_OUT ->
                        refusal(429, "Too many bodies are arriving slowly. Nothing was done. Try again shortly.");
                });
    }

    /** The rest of the body stays unread, so the connection can carry no other request. */
    private static HttpProblem refusal(int status, String detail) {
        return new HttpProblem(status, detail).with("Connection", "close");
    }
}
