package io.bookgate.controller.http;

import io.bookgate.controller.gate.GateReader;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Names;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves the API, the console, metrics and health. */
public final class HttpServer implements AutoCloseable {
    private static final int API_THREADS = 256;
    private static final int SPARE_THREADS = 32;
    private static final int REQUESTS = 4_096;
    private static final int BODY_BYTES = 8 * Bounds.DOCUMENT_BYTES;
    private static final int CONNECTIONS = 2 * REQUESTS;

    /** A booking's id is any text. No path is ever taken for a file's, so none of these can mislead. */
    private static final UriCompliance ANY_ID = UriCompliance.from(EnumSet.of(
            UriCompliance.Violation.AMBIGUOUS_PATH_SEGMENT,
            UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT,
            UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR,
            UriCompliance.Violation.AMBIGUOUS_PATH_PARAMETER,
            UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
            UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS));

    private final Javalin server;
    private final Runnable release;

    HttpServer(
            List<Route> routes,
            Access access,
            Admission admission,
            QueuedThreadPool threads,
            int port,
            Runnable release) {
        this.release = release;
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.compressionStrategy = CompressionStrategy.NONE;
            config.jetty.threadPool = threads;
            config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(ANY_ID));
            config.jetty.modifyServer(jetty -> {
                jetty.setErrorHandler(HttpServer::reportUnreadable);
                jetty.addBean(new NetworkConnectionLimit(CONNECTIONS, jetty));
            });
            config.jetty.addConnector((jetty, http) -> connector(jetty, http, access.host(), port));
            new Reception(routes, access, admission, threads).addTo(config.routes);
        });
        server.start();
    }

    /** Starts to listen, before the gate and the updater start. Port 0 is any free port. */
    public static HttpServer start(Backend backend, Access access, int port) {
        QueuedThreadPool threads = new QueuedThreadPool(API_THREADS + SPARE_THREADS, 8);
        threads.setName("bookgate-http");
        Admission admission = new Admission(API_THREADS, REQUESTS, BODY_BYTES);
        List<Route> routes = new ArrayList<>(ServiceRoutes.of(backend));
        GateReader gate = backend.gate();
        if (gate == null) {
            return new HttpServer(routes, access, admission, threads, port, () -> {});
        }
        Api api = new Api(backend, gate, admission, threads);
        routes.addAll(api.routes());
        return new HttpServer(routes, access, admission, threads, port, api::close);
    }

    private static ServerConnector connector(Server jetty, HttpConfiguration http, String host, int port) {
        ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
        connector.setHost(host);
        connector.setPort(port);
        // The default of 50 drops a burst of connections, whose clients then wait a second to try again.
        connector.setAcceptQueueSize(1_024);
        return connector;
    }

    /** Answers what Jetty refuses before any route sees it, such as a malformed path. */
    private static boolean reportUnreadable(Request request, Response response, Callback callback) {
        Object reason = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        String detail = "The request could not be read as HTTP: " + Names.quote(String.valueOf(reason)) + ".";
        Reply reply = new Problem(response.getStatus(), detail).reply();
        response.getHeaders().put("Content-Type", reply.contentType());
        reply.headers().forEach(response.getHeaders()::put);
        response.write(true, ByteBuffer.wrap(reply.body()), callback);
        return true;
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        release.run();
        server.stop();
    }
}
