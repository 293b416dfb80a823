package io.bookgate.web.jetty;

import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.internal.HttpConnection;
import org.jspecify.annotations.Nullable;

/**
 * Jetty's connection, but a path may hold any escape. Jetty refuses {@code %00} under every compliance mode, and before
 * any handler or customizer is called, yet a booking's id may need it. So the path's percent signs are themselves
 * escaped before Jetty sees them. That is safe because no path is ever used as a file's path.
 */
public final class AnyPathConnection extends HttpConnection {
    private AnyPathConnection(HttpConfiguration http, Connector connector, EndPoint socket) {
        super(http, connector, socket);
    }

    public static HttpConnectionFactory factory(HttpConfiguration http) {
        return new HttpConnectionFactory(http) {
            @Override
            public Connection newConnection(Connector connector, EndPoint socket) {
                return configure(new AnyPathConnection(http, connector, socket), connector, socket);
            }
        };
    }

    /** The path as the client sent it. It is never normalised, so {@code ..} is an id like any other. */
    public static String path(Request request) {
        return request.getHttpURI().getPath().replace("%25", "%");
    }

    @Override
    protected HttpStreamOverHTTP1 newHttpStream(String method, @Nullable String target, HttpVersion version) {
        return super.newHttpStream(method, target == null ? null : escapePath(target), version);
    }

    private static String escapePath(String target) {
        int query = target.indexOf('?');
        int end = query < 0 ? target.length() : query;
        return target.substring(0, end).replace("%", "%25") + target.substring(end);
    }
}
