package io.bookgate.simulator.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import java.io.InputStreamReader;
import java.util.Locale;

/**
 * Fills this package's Mustache templates, which call a view's methods by name. Every value is escaped, and a name that
 * the view lacks is an error.
 */
final class Templates {
    private static final Mustache.Compiler MUSTACHE = Mustache.compiler()
            .strictSections(true)
            .emptyStringIsFalse(true)
            .withFormatter(Templates::text)
            .withLoader(name ->
                    new InputStreamReader(requireNonNull(Templates.class.getResourceAsStream(name), name), UTF_8));

    private Templates() {}

    static String fill(String name, Object view) {
        return MUSTACHE.loadTemplate(name).execute(view);
    }

    /** A double is a coordinate; figures for the reader come as text. */
    private static String text(Object value) {
        return value instanceof Double pixels
                ? String.format(Locale.ROOT, "%.1f", pixels)
                : value.toString().replaceAll("\\p{Cc}", " ");
    }
}
