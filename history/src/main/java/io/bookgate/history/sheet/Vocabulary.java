package io.bookgate.history.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A list from {@code words.properties}, which holds the headings and words that exports use. */
public final class Vocabulary {
    private static final Properties ALL = load();
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private final Set<String> whole = new HashSet<>();
    private final List<Pattern> partial = new ArrayList<>();

    public Vocabulary(String name) {
        for (String word : list(name)) {
            if (word.contains("*")) {
                partial.add(Pattern.compile(
                        (word.startsWith("*") ? ".*" : "") + Cells.key(word) + (word.endsWith("*") ? ".*" : "")));
            } else {
                whole.add(Cells.key(word));
            }
        }
    }

    /** Returns a list's words as they are written; empty if there is no such list. */
    static List<String> list(String name) {
        String words = ALL.getProperty(name);
        return words == null ? List.of() : List.of(words.strip().split("\\s*,\\s*", -1));
    }

    /** Whether the text is one of the words that have no {@code *}. */
    public boolean hasWhole(String text) {
        return whole.contains(Cells.key(text));
    }

    public boolean has(String text) {
        String key = Cells.key(text);
        return whole.contains(key)
                || partial.stream().anyMatch(word -> word.matcher(key).matches());
    }

    /** Whether a word of the heading is one of these. */
    public boolean isIn(String heading) {
        return of(heading).anyMatch(this::has);
    }

    static Stream<String> of(String heading) {
        return BETWEEN_WORDS.splitAsStream(heading).filter(word -> !word.isEmpty());
    }

    private static Properties load() {
        Properties lists = new Properties();
        try (Reader in = new InputStreamReader(
                requireNonNull(Vocabulary.class.getResourceAsStream("words.properties")), UTF_8)) {
            lists.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lists;
    }
}
