package io.bookgate.schemas;

import java.util.Arrays;
import java.util.Locale;

/** An enum whose constants are written in lower case with hyphens: {@code ID_CONFLICT} is "id-conflict". */
public interface Word {
    String name();

    /** The constant as it is written in records, files and flags. */
    default String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant that is written as {@code text}; {@code field} is named in the error when there is none. */
    static <E extends Enum<E> & Word> E parse(Class<E> type, String field, String text) {
        E[] constants = type.getEnumConstants();
        for (E constant : constants) {
            if (constant.word().equals(text)) {
                return constant;
            }
        }
        throw new InputException(field + " is " + Names.quote(text) + ". "
                + Names.suggest(
                        text, Arrays.stream(constants).map(e -> e.word()).toList()));
    }
}
