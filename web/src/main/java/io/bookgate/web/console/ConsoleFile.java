package io.bookgate.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** One of the console's files. Only its own scripts, styles and pictures and the libraries listed here are served. */
public final class ConsoleFile {
    public static final ConsoleFile PAGE = new ConsoleFile("index.html");

    /**
     * Lets the page load from and call only its own server, and keeps scripts from turning text into markup. The only
     * inline script allowed is the page's import map. The only Trusted Types policy lets the chart library write an
     * empty string.
     */
    public static final String SECURITY_POLICY = "default-src 'none'; script-src 'self' '" + importMapHash() + "';"
            + " style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none';"
            + " frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types default";

    private static final Pattern OWN = Pattern.compile("[a-z-]+\\.(js|css|svg)");

    /** Each library's path in its jar, by the name that the import map gives it. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "preact.js", "/META-INF/resources/webjars/preact/10.26.9/dist/preact.module.js",
            "preact-hooks.js", "/META-INF/resources/webjars/preact/10.26.9/hooks/dist/hooks.module.js",
            "htm.js", "/META-INF/resources/_static/htm/3.1.1/dist/htm.module.js",
            "echarts.js", "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.esm.min.js");

    private static final Map<String, ConsoleFile> READ = new ConcurrentHashMap<>();

    private final String resource;
    private final byte[] content;
    private final String tag;

    private ConsoleFile(String resource) {
        this.resource = resource;
        try (InputStream in = requireNonNull(ConsoleFile.class.getResourceAsStream(resource), resource)) {
            content = in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        tag = '"' + sha256(content) + '"';
    }

    /** A file that the page loads. */
    public static Optional<ConsoleFile> named(String name) {
        return Optional.ofNullable(OWN.matcher(name).matches() ? LIBRARIES.getOrDefault(name, name) : null)
                .filter(found -> READ.containsKey(found) || ConsoleFile.class.getResource(found) != null)
                .map(found -> READ.computeIfAbsent(found, ConsoleFile::new));
    }

    /** A browser takes every line ending as a line feed before it compares the hash. */
    private static String importMapHash() {
        String page = new String(PAGE.content, UTF_8).replace("\r\n", "\n");
        int start = page.indexOf('>', page.indexOf("<script type=\"importmap\"")) + 1;
        return "sha256-"
                + sha256(page.substring(start, page.indexOf("</script>", start)).getBytes(UTF_8));
    }

    private static String sha256(byte[] bytes) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public String contentType() {
        return switch (resource.substring(resource.lastIndexOf('.') + 1)) {
            case "html" -> "text/html; charset=utf-8";
            case "css" -> "text/css; charset=utf-8";
            case "svg" -> "image/svg+xml";
            default -> "text/javascript; charset=utf-8";
        };
    }

    /** The array is shared: do not write to it. */
    public byte[] content() {
        return content;
    }

    /** Its ETag, so that a browser need not fetch a megabyte of library at every visit. */
    public String tag() {
        return tag;
    }
}
