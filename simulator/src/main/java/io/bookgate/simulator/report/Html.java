package io.bookgate.simulator.report;

import java.util.List;
import java.util.Locale;

/** Markup. The only way to get text into it is through a method that escapes. */
final class Html {
    private final StringBuilder markup = new StringBuilder();

    /** Opens an element. Attributes come as name, value, name, value. */
    Html open(String tag, Object... attributes) {
        markup.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            markup.append(' ').append(attributes[i]).append("=\"");
            Object value = attributes[i + 1];
            text(value instanceof Double number ? String.format(Locale.ROOT, "%.1f", number) : value.toString());
            markup.append('"');
        }
        markup.append('>');
        return this;
    }

    Html close(String tag) {
        markup.append("</").append(tag).append('>');
        return this;
    }

    Html text(String text) {
        text.chars().forEach(c -> {
            if ("&<>\"'".indexOf(c) >= 0) {
                markup.append("&#").append(c).append(';');
            } else {
                markup.append(Character.isISOControl(c) ? ' ' : (char) c);
            }
        });
        return this;
    }

    Html element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    /** A table whose first column is text and the others numbers. */
    Html table(List<String> headings, List<List<String>> rows) {
        open("div", "class", "scrolls").open("table").open("thead").open("tr");
        headings.forEach(heading -> element("th", heading, "scope", "col"));
        close("tr").close("thead").open("tbody");
        for (List<String> row : rows) {
            open("tr").element("th", row.get(0), "scope", "row");
            row.subList(1, row.size()).forEach(cell -> element("td", cell));
            close("tr");
        }
        return close("tbody").close("table").close("div");
    }

    /** Opens a section, which the caller closes. */
    Html section(String id, String heading, String explanation) {
        markup.append('\n');
        return open("section", "id", id).element("h2", heading).element("p", explanation, "class", "explains");
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
