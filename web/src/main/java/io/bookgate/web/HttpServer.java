package io.bookgate.web;

import io.bookgate.controller.Backend;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Listener;
import io.bookgate.controller.StartupException;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Names;
import io.bookgate.web.jetty.AnyPathConnection;
import io.bookgate.web.routes.Api;
import io.bookgate.web.routes.ServiceRoutes;
import io.bookgate.web.server.Access;
import io.bookgate.web.server.Budget;
import io.bookgate.web.server.Budgets;
import io.bookgate.web.server.ClientConnection;
import io.bookgate.web.server.Endpoint;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.RequestHandler;
import java.net.BindException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves the API, the console, metrics and health. */
public final class HttpServer implements Listener {
    private static final int SPARE_THREADS = 32;
    private static final long DEADLINE_CHECK_MILLIS = 250;
    /** Longer than any of the budgets' deadlines, so that those end a wait and Jetty does not. */
    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(1);

    /** Allows ambiguous paths, since a booking's id may be any text. That is safe: routes match the path as sent. */
    private static final UriCompliance ANY_ID = UriCompliance.DEFAULT.with(
            "ANY_ID",
            UriCompliance.Violation.AMBIGUOUS_PATH_SEGMENT,
            UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT,
            UriCompliance.Violation.AMBIGUOUS_PATH_PARAMETER,
            UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING);

    private final Server server;
    private final ServerConnector connector;
    private final Runnable release;
    private final ScheduledExecutorService deadlines =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "bookgate-http-deadlines"));

    HttpServer(
            List<Endpoint> routes,
            Access access,
            Budgets budgets,
            QueuedThreadPool threads,
            int port,
            Runnable release) {
        this.release = release;
        server = new Server(threads);
        connector = new ServerConnector(server, AnyPathConnection.factory(configuration()));
        connector.addEventListener(ClientConnection.watch(budgets.headers()));
        connector.setHost(access.host());
        connector.setPort(port);
        connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
        // The default of 50 drops a burst of connections, whose clients then wait a second to try again.
        connector.setAcceptQueueSize(1_024);
        server.addConnector(connector);
        server.setHandler(new RequestHandler(routes, access, budgets, threads));
        server.setErrorHandler(HttpServer::reportUnreadable);
        try {
            LifeCycle.start(server);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        var unused = deadlines.scheduleWithFixedDelay(
                budgets::dropLate, DEADLINE_CHECK_MILLIS, DEADLINE_CHECK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Starts to listen. Port 0 is any free port. */
    public static HttpServer start(ControllerSettings settings, Backend backend) {
        Access access = new Access(settings.httpHost(), settings.advertisedHost(), settings.tokenFile());
        backend.metrics().watchTokenFile(access::tokenFileFaults);
        try {
            return start(backend, access, settings.clock(), settings.httpPort());
        } catch (RuntimeException e) {
            String place = "port " + settings.httpPort() + " on " + Names.quote(settings.httpHost());
            String cause = StartupException.rootMessage(e);
            throw new StartupException(
                    StartupException.root(e) instanceof BindException && cause.contains("in use")
                            ? "The HTTP " + place
                                    + " is already in use. Stop what is using it, or name another --http-port."
                            : "The HTTP server cannot listen on " + place + ": " + cause
                                    + ". Check --http-host and --http-port.",
                    e);
        }
    }

    private static HttpServer start(Backend backend, Access access, Clock clock, int port) {
        QueuedThreadPool threads = new QueuedThreadPool(2 * Budget.THREADS + SPARE_THREADS, 8);
        threads.setName("bookgate-http");
        Budgets budgets = Budgets.standard();
        List<Endpoint> routes = new ArrayList<>(ServiceRoutes.of(backend));
        GateReader gate = backend.gate();
        if (gate == null) {
            return new HttpServer(routes, access, budgets, threads, port, () -> {});
        }
        Api api = new Api(backend, gate, clock, budgets, threads);
        routes.addAll(api.routes());
        return new HttpServer(routes, access, budgets, threads, port, api::close);
    }

    private static HttpConfiguration configuration() {
        HttpConfiguration http = new HttpConfiguration();
        http.setUriCompliance(ANY_ID);
        http.setSendServerVersion(false);
        // Otherwise a token would be taken for an earlier one on its connection that differs only in case.
        http.setHeaderCacheCaseSensitive(true);
        return http;
    }

    /** Answers what Jetty refuses before any route sees it, such as a malformed header. */
    private static boolean reportUnreadable(Request request, Response response, Callback callback) {
        Object reason = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        String detail = response.getStatus() == HttpStatus.INTERNAL_SERVER_ERROR_500
                        || response.getStatus() == HttpStatus.SERVICE_UNAVAILABLE_503
                ? "The controller could not answer, and may be stopping. Try again."
                : "The request could not be read as HTTP: " + Names.quote(String.valueOf(reason)) + ".";
        Reply reply = new HttpProblem(response.getStatus(), detail).reply();
        RequestHandler.describe(reply, response);
        response.write(true, ByteBuffer.wrap(reply.body()), callback);
        return true;
    }

    @Override
    public int port() {
        return connector.getLocalPort();
    }

    @Override
    public void close() {
        release.run();
        deadlines.shutdownNow();
        LifeCycle.stop(server);
    }
}
