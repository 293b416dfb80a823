package io.bookgate.web.server;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jetty.http.pathmap.UriTemplatePathSpec;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;

/**
 * One operation of the OpenAPI document.
 *
 * @param path is matched against a path as it was sent, still escaped
 * @param mostBytes the largest body that it takes; 0 where a body is not read
 * @param parameters the parameters that its query may have
 */
public record Endpoint(
        String method,
        UriTemplatePathSpec path,
        Permission permission,
        int mostBytes,
        Handler handler,
        List<String> parameters) {
    public Endpoint(String method, String path, Permission permission, int mostBytes, Handler handler) {
        this(method, new UriTemplatePathSpec(path), permission, mostBytes, handler, List.of());
    }

    public Endpoint taking(String... names) {
        return new Endpoint(method, path, permission, mostBytes, handler, List.of(names));
    }

    /** False for health, metrics and the console's files. */
    boolean isApi() {
        return path.getDeclaration().startsWith("/v1/");
    }

    /** The decoded value of each variable in a path that matches. */
    Map<String, String> variables(String sent) {
        Map<String, String> values = new HashMap<>(path.getPathParams(sent));
        values.replaceAll((name, segment) -> decode(segment));
        return values;
    }

    /** Decodes a path segment. Jetty's decoders treat a semicolon or a plus specially, but in an id each is literal. */
    private static String decode(String segment) {
        Map<String, List<String>> pair =
                parse("id=" + segment.replace("+", "%2B").replace("&", "%26"), "The path holds", segment);
        return requireNonNull(pair.get("id")).get(0);
    }

    /** The values of each parameter. Outside the API the query is not read, since links and probes may add to it. */
    Map<String, List<String>> query(@Nullable String sent) {
        if (sent == null || !isApi()) {
            return Map.of();
        }
        Map<String, List<String>> query = parse(sent, "The query is", sent);
        for (String name : query.keySet()) {
            if (!parameters.contains(name)) {
                throw new InputException("The query has the unknown parameter " + Names.quote(name) + ". "
                        + (parameters.isEmpty() ? "This route takes none." : Names.suggest(name, parameters)));
            }
        }
        return query;
    }

    private static Map<String, List<String>> parse(String pairs, String place, String sent) {
        Map<String, List<String>> values = new TreeMap<>();
        try {
            UrlEncoded.decodeUtf8To(
                    pairs,
                    0,
                    pairs.length(),
                    (name, value) -> values.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(value));
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    place + " " + Names.quote(sent) + ". Percent-encode it as UTF-8, with %25 for a %.", e);
        }
        return values;
    }
}
