package io.bookgate.history.draft;

import io.bookgate.schemas.Bounds;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Formats values for a draft. Drafts are built as text because no YAML emitter keeps comments beside values. */
public final class Yaml {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)[A-Za-z][\\w.-]*");

    private Yaml() {}

    /** A network id made from a file's name. */
    public static String idFrom(Path file) {
        String name = Normalizer.normalize(String.valueOf(file.getFileName()), Normalizer.Form.NFKD)
                .replaceAll("(?i)(\\.(csv|tsv|txt|xlsx|gz))+$|\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-?(history|export|stays)?-?$", "");
        return name.isEmpty() || name.length() > Bounds.ID_LENGTH ? "network" : name;
    }

    /** The lines that keep these flags in a network file; empty if there are none. */
    public static String historyFlags(List<String> flags) {
        return flags.isEmpty()
                ? ""
                : "# How this network's history is read. Flags on a command line override these.\nhistoryFlags:\n"
                        + flags.stream().map(flag -> "  - " + text(flag) + "\n").collect(Collectors.joining());
    }

    static String text(String value) {
        if (PLAIN.matcher(value).matches()) {
            return value;
        }
        StringBuilder quoted = new StringBuilder("\"");
        value.codePoints().forEach(point -> {
            if (Character.isISOControl(point) || point == 0x2028 || point == 0x2029 || (point | 1) == 0xFFFF) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", point));
            } else {
                quoted.append(point == '"' || point == '\\' ? "\\" : "").appendCodePoint(point);
            }
        });
        return quoted.append('"').toString();
    }

    /** To two decimals, or to four digits where that says more. */
    static String number(double value) {
        BigDecimal rounded = value < 100
                ? BigDecimal.valueOf(value).round(new MathContext(4))
                : BigDecimal.valueOf(Math.rint(value * 100) / 100);
        return rounded.stripTrailingZeros().toPlainString();
    }
}
