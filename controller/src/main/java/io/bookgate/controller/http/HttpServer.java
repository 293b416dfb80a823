package io.bookgate.controller.http;

import io.javalin.Javalin;
import io.javalin.http.Context;
import java.util.Optional;

/** Serves metrics and health. */
public final class HttpServer implements AutoCloseable {
    private final Javalin server;

    private HttpServer(Javalin server) {
        this.server = server;
    }

    /** Starts to listen, before the gate and the updater start. Port 0 is any free port. */
    public static HttpServer start(Backend backend, String host, int port) {
        Javalin server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.routes.get(
                    "/metrics",
                    context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                            .result(backend.metrics().scrape()));
            config.routes.get(
                    "/health/live", context -> report(context, backend.health().notLive()));
            config.routes.get(
                    "/health/ready", context -> report(context, backend.health().notReady()));
        });
        return new HttpServer(server.start(host, port));
    }

    private static void report(Context context, Optional<String> fault) {
        context.status(fault.isEmpty() ? 200 : 503).result(fault.orElse("ok") + "\n");
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        server.stop();
    }
}
