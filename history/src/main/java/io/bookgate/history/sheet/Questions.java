package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Collects the ambiguities in a file where a wrong guess would change its totals. Reading continues after each, so that
 * the user is asked about all of them at once.
 */
public final class Questions {
    private static final int LONGEST_FLAG = 200;
    private static final Pattern SPECIAL = Pattern.compile("[\"$`\\\\!]");

    private final Map<String, String> byTopic = new LinkedHashMap<>();
    private String advice = "";

    public void ask(String question) {
        byTopic.put(question, question);
    }

    /** Asks unless the topic has come up already. */
    public void askOnce(String topic, Supplier<String> question) {
        byTopic.computeIfAbsent(topic, unused -> question.get());
    }

    /** Adds a line after the questions, should there be any. */
    void advise(String line) {
        advice = "\n" + line;
    }

    /** Throws the questions, if there are any. */
    public void stopIfAny() {
        if (byTopic.size() == 1) {
            throw new InputException(byTopic.values().iterator().next() + advice);
        }
        if (byTopic.size() > 1) {
            StringBuilder all = new StringBuilder(byTopic.size() + " things need an answer.");
            int number = 1;
            for (String question : byTopic.values()) {
                all.append("\n" + number++ + ". " + Character.toUpperCase(question.charAt(0)))
                        .append(question.substring(1).replace("\n", "\n   "));
            }
            throw new InputException(all + advice);
        }
    }

    /** A flag such as {@code --column "fare=Price"}, in quotes that keep a shell from acting on the file's text. */
    public static String flag(String name, String left, String right) {
        String value = left + "=" + right;
        if (value.length() > LONGEST_FLAG || value.chars().anyMatch(Character::isISOControl)) {
            // Spaces and punctuation do not count in a heading or a word.
            return name + " " + Names.quote(value.replaceAll("[\\p{Cntrl}\"$`\\\\!]", " "));
        }
        return name + " "
                + (SPECIAL.matcher(value).find() ? "'" + value.replace("'", "'\\''") + "'" : "\"" + value + "\"");
    }
}
