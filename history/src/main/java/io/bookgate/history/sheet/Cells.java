package io.bookgate.history.sheet;

import io.bookgate.schemas.Names;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** Cleans up and compares the text of cells. */
public final class Cells {

    private static final Set<String> BLANKS =
            Set.of("null", "na", "n/a", "n.a.", "nat", "nan", "none", "-", "--", "–", "—", "\\n");

    private Cells() {}

    /** Whether a cell is empty, or holds what a database writes for that. */
    static boolean isBlank(String text) {
        return text.isEmpty() || (text.length() <= 4 && BLANKS.contains(text.toLowerCase(Locale.ROOT)));
    }

    /** Letters and digits only, in lower case and without accents: "Booked At", "booked_at" and "bookedAt" have one key. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** Without the spaces, no-break spaces, padding and marks around it. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        if (to - from > 1 && cell.charAt(from) == '\'' && isFormula(cell.substring(from + 1, from + 2))) {
            from++;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    /** Whether Bookgate writes such a text with an apostrophe before it, which reading takes off again. */
    private static boolean isFormula(String text) {
        return !Names.inert(text).equals(text);
    }
}
