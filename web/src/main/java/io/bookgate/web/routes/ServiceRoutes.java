package io.bookgate.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.Backend;
import io.bookgate.web.cluster.Peers;
import io.bookgate.web.console.ConsoleFile;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Endpoint;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Permission;
import io.bookgate.web.server.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The routes outside {@code /v1}: health and metrics and, if the instance runs a gate, the console and the OpenAPI
 * document.
 */
public final class ServiceRoutes {
    private ServiceRoutes() {}

    public static List<Endpoint> of(Backend backend) {
        String application = Peers.application(backend);
        List<Endpoint> routes = new ArrayList<>();
        routes.add(
                open("/health/live", call -> health(backend.health().notLive()).with(Call.APPLICATION, application)));
        routes.add(open("/health/ready", call -> health(backend.health().notReady())));
        routes.add(new Endpoint(
                "GET",
                "/metrics",
                Permission.READ,
                0,
                Handler.now(call -> Reply.of(
                        "text/plain; version=0.0.4; charset=utf-8",
                        backend.metrics().scrape().getBytes(UTF_8)))));
        if (backend.gate() != null) {
            routes.add(open("/openapi.json", call -> Reply.json(OpenApi.json())));
            routes.add(open("/", call -> file(call, ConsoleFile.PAGE)));
            routes.add(open(
                    "/console/{file}",
                    call -> file(
                            call,
                            ConsoleFile.named(call.segment("file"))
                                    .orElseThrow(() -> new HttpProblem(404, "The console has no such file.")))));
        }
        return routes;
    }

    private static Endpoint open(String path, Function<Call, Reply> answer) {
        return new Endpoint("GET", path, Permission.NONE, 0, Handler.now(answer));
    }

    private static Reply health(Optional<String> fault) {
        return fault.map(why -> new HttpProblem(503, why).reply())
                .orElseGet(() -> Reply.of("text/plain; charset=utf-8", "ok\n".getBytes(UTF_8)));
    }

    private static Reply file(Call call, ConsoleFile file) {
        return call.tagged(Reply.of(file.contentType(), file.content()), file.tag())
                .with("Content-Security-Policy", ConsoleFile.SECURITY_POLICY)
                .with("Cache-Control", "no-cache");
    }
}
