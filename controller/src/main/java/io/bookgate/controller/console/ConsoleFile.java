package io.bookgate.controller.console;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** One of the console's files. Only those that are listed here are served. */
public final class ConsoleFile {
    /** Lets the page load and call nothing but its own server, and keeps scripts from turning text into markup. */
    public static final String SECURITY_POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    public static final ConsoleFile PAGE = new ConsoleFile("index.html");

    private static final List<String> PARTS =
            List.of("console.css", "icon.svg", "main.js", "api.js", "dom.js", "charts.js", "tables.js", "overrides.js");

    private final String name;

    private ConsoleFile(String name) {
        this.name = name;
    }

    /** A file that the page loads. */
    public static Optional<ConsoleFile> named(String name) {
        return PARTS.contains(name) ? Optional.of(new ConsoleFile(name)) : Optional.empty();
    }

    public String contentType() {
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "html" -> "text/html; charset=utf-8";
            case "css" -> "text/css; charset=utf-8";
            case "svg" -> "image/svg+xml";
            default -> "text/javascript; charset=utf-8";
        };
    }

    public byte[] content() {
        try (InputStream in = requireNonNull(ConsoleFile.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
