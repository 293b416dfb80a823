package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages good input, both by the byte and by the token, so that much of it gets past the syntax to the checks. */
final class Mutator {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\\n]*\"|[\\w.:+-]*\\w");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w-])\\d+(\\.\\d+)?(?![\\w-])");

    private static final List<String> NUMBERS = List.of(
            "0",
            "-0.0",
            "-1",
            "1",
            "0.5",
            "3660",
            "1000000",
            "1000000000",
            "2147483647",
            "2147483648",
            "1e15",
            "9223372036854775808",
            "1e308",
            "1e999",
            "1e-320",
            "1e-9",
            "1e2147483648",
            "9".repeat(400));

    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "[]",
            "{}",
            "[null]",
            "[[]]",
            "{\"a\":null}",
            "\"\"",
            "\" \"",
            "NaN",
            ".inf",
            "0x1F",
            "~",
            "\"\\ud800\"",
            "\"\\u0000\"",
            "\"a\\nb\"",
            "\"" + "x".repeat(129) + "\"",
            "[".repeat(2_000),
            "*a",
            "&a [1]",
            "!!binary x",
            "\"2027-02-30\"",
            "\"0000-01-01\"",
            "\"9999-12-31T23:59:59-18:00\"",
            "\"PT-1S\"",
            "02-29",
            "\"+1000000000-12-31T23:59:59Z\"",
            "\"P106751991167300D\"",
            "31/12/99",
            "\"1,234.5\"",
            "(5)",
            "=1+1",
            "\"",
            ";",
            "\t",
            "\r",
            "\u00ff\u00fe",
            "\u00ef\u00bb\u00bf");

    private final SplittableRandom random;

    Mutator(long seed) {
        random = new SplittableRandom(seed);
    }

    byte[] damage(List<String> samples) {
        // One character per byte, so that damage need not be valid UTF-8.
        String text = new String(pick(samples).getBytes(UTF_8), ISO_8859_1);
        do {
            text = text.isEmpty() ? pick(VALUES) : once(text);
        } while (random.nextInt(3) == 0);
        return text.getBytes(ISO_8859_1);
    }

    private String once(String text) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + 1 + random.nextInt(24));
        return switch (random.nextInt(12)) {
            case 0 -> text.substring(0, from);
            case 1 -> text.substring(0, from) + text.substring(to);
            case 2 -> text.substring(0, to) + text.substring(from);
            case 3 -> text.substring(0, from) + (char) random.nextInt(256) + text.substring(from + 1);
            case 4 -> text.substring(0, from) + pick(VALUES) + text.substring(from);
            case 5, 6 -> replace(text, TOKEN, pick(VALUES));
            case 7, 8 -> replace(text, TOKEN, anyToken(text));
            default -> replace(text, NUMBER, pick(NUMBERS));
        };
    }

    private String anyToken(String text) {
        List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
        return tokens.isEmpty() ? "" : pick(tokens).group();
    }

    private String replace(String text, Pattern pattern, String replacement) {
        List<MatchResult> matches = pattern.matcher(text).results().toList();
        if (matches.isEmpty()) {
            return replacement;
        }
        MatchResult match = pick(matches);
        return text.substring(0, match.start()) + replacement + text.substring(match.end());
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
