package io.bookgate.web.server;

import io.bookgate.schemas.Names;
import io.bookgate.web.jetty.AnyPathConnection;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Takes a request from Jetty to its route, and the reply back. No thread ever waits for a client. */
public final class RequestHandler extends org.eclipse.jetty.server.Handler.Abstract {

    private final List<Endpoint> routes;
    private final Access access;
    private final Budgets budgets;
    private final Executor threads;

    public RequestHandler(List<Endpoint> routes, Access access, Budgets budgets, Executor threads) {
        this.routes = routes;
        this.access = access;
        this.budgets = budgets;
        this.threads = threads;
    }

    @Override
    public boolean handle(Request request, Response response, Callback done) {
        ClientConnection connection =
                new ClientConnection(request.getConnectionMetaData().getConnection());
        budgets.headers().release(connection);
        String sent = AnyPathConnection.path(request);
        String path = sent.length() > 1 && sent.endsWith("/") ? sent.substring(0, sent.length() - 1) : sent;
        Budget budget = budgets.other();
        CompletableFuture<Reply> answer;
        try {
            Endpoint route = route(request.getMethod(), path);
            Caller caller = access.admit(request.getHeaders(), route.permission());
            budget = budgets.of(route.permission());
            answer = answer(route, request, path, caller, budget);
        } catch (RuntimeException e) {
            answer = CompletableFuture.failedFuture(e);
        }
        SlowTransfers replies = budget.replies();
        // Do not send on the thread that completes the answer, since it has other answers to deliver.
        Executor sender = answer.isDone() ? Runnable::run : threads;
        var unused = answer.exceptionally(failure -> HttpProblem.of(failure).reply())
                .thenAcceptAsync(reply -> send(reply, response, connection, replies, done), sender)
                .exceptionally(failure -> {
                    done.failed(failure);
                    return null;
                });
        return true;
    }

    private static Map<String, String> headers(Request request) {
        Map<String, String> headers = new HashMap<>();
        for (String name : Call.HEADERS) {
            if (request.getHeaders().contains(name)) {
                headers.put(name, String.join(",", request.getHeaders().getValuesList(name)));
            }
        }
        return headers;
    }

    private Endpoint route(String method, String path) {
        String served = method.equals("HEAD") ? "GET" : method;
        return routes.stream()
                .filter(route -> route.method().equals(served) && route.path().matches(path))
                .findFirst()
                .orElseThrow(() -> unrouted(path));
    }

    private HttpProblem unrouted(String path) {
        String allowed = routes.stream()
                .filter(route -> route.path().matches(path))
                .map(route -> route.method().equals("GET") ? "GET, HEAD" : route.method())
                .collect(Collectors.joining(", "));
        return allowed.isEmpty()
                ? new HttpProblem(404, "There is no route " + Names.quote(path) + ". /openapi.json lists them.")
                : new HttpProblem(405, "This route does not take that method. Use " + allowed + ".")
                        .with("Allow", allowed);
    }

    private static CompletableFuture<Reply> answer(
            Endpoint route, Request request, String path, Caller caller, Budget budget) {
        String query = request.getHttpURI().getQuery();
        Map<String, List<String>> parameters = route.query(query);
        Map<String, String> variables = route.variables(path);
        return BodyReader.read(request, route.mostBytes(), budget.bodies()).thenCompose(body -> {
            Call call = new Call(
                    request.getMethod(),
                    query == null ? path : path + "?" + query,
                    variables,
                    parameters,
                    body,
                    headers(request),
                    caller,
                    request.getHeaders().get("Authorization"),
                    request.getHeaders().get(Call.APPLICATION));
            Supplier<CompletableFuture<Reply>> work = () -> route.handler().answer(call);
            // Health and metrics skip admission, since they matter most under overload.
            return route.isApi() ? budget.admission().admit(body.length, work) : work.get();
        });
    }

    private void send(
            Reply reply, Response response, ClientConnection connection, SlowTransfers replies, Callback done) {
        describe(reply, response);
        if (!reply.headers().containsKey("Connection") && !response.getRequest().consumeAvailable()) {
            response.getHeaders().put("Connection", "close");
        }
        Callback.Completable written = new Callback.Completable();
        // Jetty sets Content-Length if the first write is also the last. A 304 must not state a length of 0.
        boolean last = reply.status() != HttpStatus.NOT_MODIFIED_304;
        response.write(last, ByteBuffer.wrap(reply.body()), written);
        if (!written.isDone()) {
            replies.hold(connection, Budget.cost(reply.body().length));
        }
        var unused = written.whenComplete((nothing, failure) -> {
            replies.release(connection);
            connection.awaitHeaders(budgets.headers());
            if (failure == null) {
                done.succeeded();
            } else {
                done.failed(failure);
            }
        });
    }

    public static void describe(Reply reply, Response response) {
        response.setStatus(reply.status());
        HttpFields.Mutable headers = response.getHeaders();
        headers.put("Content-Type", reply.contentType());
        headers.put("Cache-Control", "no-store");
        headers.put("X-Content-Type-Options", "nosniff");
        reply.headers().forEach(headers::put);
    }
}
