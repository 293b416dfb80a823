package io.bookgate.controller.http;

import io.bookgate.schemas.Names;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Takes a request from Javalin to its route, and the reply back: access, admission, the body and the headers. */
final class Reception {
    private static final byte[] NO_BODY = {};

    private final List<Route> routes;
    private final Access access;
    private final Admission admission;
    private final Executor threads;

    Reception(List<Route> routes, Access access, Admission admission, Executor threads) {
        this.routes = routes;
        this.access = access;
        this.admission = admission;
        this.threads = threads;
    }

    void addTo(RoutesConfig config) {
        for (Route route : routes) {
            config.addHttpHandler(
                    HandlerType.findOrCreate(route.method()), route.path(), context -> receive(route, context));
            if (route.method().equals("GET")) {
                config.head(route.path(), context -> receive(route, context));
            }
        }
        config.exception(
                HttpResponseException.class,
                (e, context) -> send(context, unrouted(context).reply()));
        config.exception(
                Exception.class, (e, context) -> send(context, Problem.of(e).reply()));
    }

    private void receive(Route route, Context context) {
        Caller caller = access.admit(context, route.permission());
        int room = roomForBody(route, context);
        Supplier<CompletableFuture<Reply>> work = () -> route.handler().answer(read(context, caller, room));
        // Health and metrics matter most under overload.
        CompletableFuture<Reply> answer = route.path().startsWith("/v1/") ? admission.admit(room, work) : work.get();
        if (answer.isDone()) {
            send(context, answer.join());
        } else {
            // Not on the thread that completes it, which a slow client must not hold up.
            context.future(
                    () -> answer.exceptionally(failure -> Problem.of(failure).reply())
                            .thenAcceptAsync(reply -> send(context, reply), threads));
        }
    }

    private static int roomForBody(Route route, Context context) {
        long stated = context.req().getContentLengthLong();
        if (route.mostBytes() > 0 && stated > route.mostBytes()) {
            throw tooLarge(route.mostBytes());
        }
        boolean chunked = stated < 0 && context.header("Transfer-Encoding") != null;
        return chunked ? route.mostBytes() : (int) Math.min(route.mostBytes(), Math.max(0, stated));
    }

    private static Call read(Context context, Caller caller, int room) {
        String query = context.queryString();
        return new Call(
                context.req().getMethod(),
                query == null ? context.path() : context.path() + "?" + query,
                context.pathParamMap(),
                query == null ? Map.of() : context.queryParamMap(),
                room == 0 ? NO_BODY : body(context, room),
                caller,
                context.header("Authorization"),
                context.header(Peers.APPLICATION));
    }

    /** Whatever its Content-Type says, since {@code curl -d} calls JSON a form. */
    private static byte[] body(Context context, int room) {
        try {
            byte[] body = context.req().getInputStream().readNBytes(room + 1);
            if (body.length > room) {
                throw tooLarge(room);
            }
            return body;
        } catch (IOException e) {
            throw new Problem(400, "The body did not arrive whole. Nothing was done.");
        }
    }

    private static Problem tooLarge(int mostBytes) {
        return new Problem(413, "The body is too large. This route takes up to " + mostBytes + " bytes.");
    }

    private Problem unrouted(Context context) {
        String allowed = routes.stream()
                .filter(route -> route.fits(context.path()))
                .map(route -> route.method().equals("GET") ? "GET, HEAD" : route.method())
                .collect(Collectors.joining(", "));
        return allowed.isEmpty()
                ? new Problem(404, "There is no route " + Names.quote(context.path()) + ". /openapi.json lists them.")
                : new Problem(405, "This route does not take that method. Use " + allowed + ".").with("Allow", allowed);
    }

    private static void send(Context context, Reply reply) {
        context.status(reply.status())
                .contentType(reply.contentType())
                .header("Cache-Control", "no-store")
                .header("X-Content-Type-Options", "nosniff")
                .result(reply.body());
        reply.headers().forEach(context::header);
    }
}
