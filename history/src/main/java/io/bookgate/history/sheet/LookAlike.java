package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A kind of column that changes the answer, and so must not be passed over. It is looked for while none of its fields has a
 * column and none is left out by name.
 *
 * @param what in words: "a price"
 * @param signs the words in a heading that give it away
 * @param cells whether a cell fits such a column
 * @param telling whether a cell gives it away under any heading
 * @param remedy with {@code %s} for the heading
 */
public record LookAlike(
        String what,
        List<Field> fields,
        Words signs,
        Predicate<String> cells,
        Predicate<String> telling,
        String remedy) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    /** One whose heading gives it away. The first field is the one to read it as. */
    public static LookAlike text(String what, String signs, Field... fields) {
        return new LookAlike(what, List.of(fields), new Words(signs), cell -> true, cell -> false, readAs(fields[0]));
    }

    public static LookAlike count(String signs, Field field) {
        return new LookAlike(
                "a quantity", List.of(field), new Words(signs), LookAlike::isNumber, cell -> false, readAs(field));
    }

    /** {@code per} words what the field {@code unit} is the price of. */
    public static LookAlike price(Field unit, String per, Field total) {
        return new LookAlike(
                "a price",
                List.of(unit, total),
                new Words("sign.price"),
                LookAlike::isNumber,
                cell -> false,
                "Is it per " + per + ", or for the whole row? Say --column \"" + unit.name() + "=%s\" or --column \""
                        + total.name() + "=%s\"");
    }

    public LookAlike alsoBy(Predicate<String> cell) {
        return new LookAlike(what, fields, signs, cells, cell, remedy);
    }

    private static String readAs(Field field) {
        return "Read it with --column \"" + field.name() + "=%s\"";
    }

    private static boolean isNumber(String cell) {
        return Numbers.amount(cell) != null;
    }

    void check(Header header, Sample sample) {
        if (fields.stream().anyMatch(header::isSettled)) {
            return;
        }
        for (int column : header.unusedColumns()) {
            String heading = header.heading(column);
            boolean named = BETWEEN_WORDS.splitAsStream(heading).anyMatch(signs::has);
            if (sample.cells(column).anyMatch(cell -> (named && cells.test(cell)) || telling.test(cell))) {
                String quoted = Names.quote(heading);
                throw new InputException("column " + quoted + " looks like " + what
                        + ", which would change the result. "
                        + remedy.replace("%s", quoted.substring(1, quoted.length() - 1))
                        + ", or go on without it with --column " + fields.get(0).name() + "=");
            }
        }
    }
}
