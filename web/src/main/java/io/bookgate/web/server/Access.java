package io.bookgate.web.server;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may call. With a token file, that is anyone who has a token. Without one, it is any program on this
 * machine, but not a page from another site in the user's browser. Such a page is recognised by its Origin header or,
 * if it has pointed its own name at loopback (DNS rebinding), by its Host header.
 */
public final class Access {
    private static final Pattern LOOPBACK = Pattern.compile("(.+\\.)?localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern PORT = Pattern.compile(":\\d*$");
    private static final String BEARER = "Bearer ";
    private static final Caller LOCAL = new Caller(null, false, Permission.ADMIN);
    private static final Caller STRANGER = new Caller(null, false, Permission.NONE);

    private final String host;
    private final @Nullable String advertisedHost;
    private final @Nullable Tokens tokens;

    /** Throws {@link InputException} if the token file is wrong, or if there is none and the host is not loopback. */
    public Access(String host, @Nullable String advertisedHost, @Nullable Path tokenFile) {
        this.host = host;
        this.advertisedHost = advertisedHost;
        tokens = tokenFile == null ? null : new Tokens(tokenFile);
        if (tokens == null && !isLoopback(host)) {
            throw new InputException("--http-host is " + Names.quote(host)
                    + ", which is not loopback, so anyone who reached it could sell and change networks."
                    + " Give a --token-file, or use 127.0.0.1.");
        }
    }

    /** Refuses what the constructor would, before anything is started. */
    public static void check(String host, @Nullable Path tokenFile) {
        var unused = new Access(host, null, tokenFile);
    }

    private static boolean isLoopback(String host) {
        try {
            return !host.isEmpty()
                    && Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            return false;
        }
    }

    public String host() {
        return host;
    }

    /** The number of faulty lines in the token file; 1 if it is empty or cannot be read. */
    public int tokenFileFaults() {
        return tokens == null ? 0 : tokens.faults();
    }

    Caller admit(HttpFields headers, Permission needed) {
        if (needed == Permission.NONE) {
            return STRANGER;
        }
        if (tokens == null) {
            refuseOtherSites(headers);
            return LOCAL;
        }
        String header = headers.get("Authorization");
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw new HttpProblem(401, "This route needs a token. Send it as Authorization: Bearer TOKEN.")
                    .with("WWW-Authenticate", "Bearer realm=\"bookgate\"");
        }
        Caller caller = tokens.holderOf(header.substring(BEARER.length()).strip());
        if (caller == null) {
            throw new HttpProblem(401, "The token is not in the token file.")
                    .with("WWW-Authenticate", "Bearer realm=\"bookgate\", error=\"invalid_token\"");
        }
        caller.require(needed, "This route");
        return caller;
    }

    private void refuseOtherSites(HttpFields headers) {
        String named = headers.get("Host");
        if (named != null && !isOwn(PORT.matcher(named).replaceFirst("").toLowerCase(Locale.ROOT))) {
            throw new HttpProblem(
                    403,
                    "Host is " + Names.quote(named)
                            + ". Without --token-file, call this server as localhost or 127.0.0.1.");
        }
        String origin = headers.get("Origin");
        String site = headers.get("Sec-Fetch-Site");
        if ((origin != null && !origin.equalsIgnoreCase("http://" + named))
                || (site != null && !site.equals("same-origin") && !site.equals("none"))) {
            throw new HttpProblem(
                    403, "A page from another site sent this request. Call the API from a server, or use the console.");
        }
    }

    private boolean isOwn(String name) {
        return LOOPBACK.matcher(name).matches() || name.equalsIgnoreCase(host) || name.equalsIgnoreCase(advertisedHost);
    }
}
