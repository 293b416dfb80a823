package io.bookgate.history.sheet;

import io.bookgate.schemas.Word;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is left out is found from the file itself.
 *
 * @param columns by field, its heading in the file; an empty heading leaves the field out
 * @param sheet the sheet of a workbook
 * @param encoding the encoding of a text file
 */
public record SheetLayout(
        Map<String, String> columns,
        @Nullable DateOrder dateOrder,
        @Nullable Decimal decimal,
        @Nullable String sheet,
        RowRules rows,
        @Nullable Charset encoding) {
    public static final SheetLayout DETECT = new SheetLayout(Map.of(), null, null, null, RowRules.NONE, null);

    /**
     * The layout for a history that will be cut off at a moment. Later reversals, payments and versions then do not
     * change earlier rows.
     */
    public SheetLayout asOf(@Nullable Instant moment) {
        return new SheetLayout(
                columns,
                dateOrder,
                decimal,
                sheet,
                new RowRules(
                        rows.statuses(),
                        rows.where(),
                        rows.badRows(),
                        rows.repeatedIds(),
                        rows.undatedCancellations(),
                        moment),
                encoding);
    }

    /** The order of day, month and year in a date such as 03/04/26. */
    public enum DateOrder implements Word {
        DMY,
        MDY,
        YMD
    }

    /** The mark before a number's decimals. */
    public enum Decimal implements Word {
        POINT,
        COMMA
    }
}
