package io.bookgate.history.bookings;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.Row;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.Locale;

/**
 * Checks a file's unit prices against its totals. If many disagree, one heading means something else, such as a plan's
 * code.
 */
public final class PriceCheck {
    /** Taxes, extras and discounts rarely make a total differ from its unit prices by more than this factor. */
    private static final double APART = 1.6;

    private final Field unit;
    private final Field total;
    private int compared;
    private int disagreeing;
    private String unitHeading = "";
    private String totalHeading = "";
    private int firstRow;

    public PriceCheck(Field unit, Field total) {
        this.unit = unit;
        this.total = total;
    }

    /** {@code worth} is the row's unit price times its units. */
    public void add(Row row, double worth) {
        if (row.isNamed(unit) || row.isBlank(unit) || row.isBlank(total) || !(worth > 0)) {
            return;
        }
        double stated;
        try {
            stated = row.number(total, 0, Bounds.AMOUNT);
        } catch (InputException unreadable) {
            // The unit price is the one that counts, so the row is sound without its total.
            return;
        }
        compared += stated > 0 ? 1 : 0;
        if (stated > 0 && Math.max(stated / worth, worth / stated) > APART && disagreeing++ == 0) {
            unitHeading = row.heading(unit);
            totalHeading = row.heading(total);
            firstRow = row.number();
        }
    }

    public void finish(Questions questions) {
        if (3L * disagreeing > compared) {
            questions.ask(String.format(
                    Locale.ROOT,
                    "columns %s and %s disagree in %,d of %,d rows, from row %d. Go by the first with %s, or by the second"
                            + " with --column %s=",
                    Names.quote(unitHeading),
                    Names.quote(totalHeading),
                    disagreeing,
                    compared,
                    firstRow,
                    Questions.flag("--column", unit.name(), unitHeading),
                    unit.name()));
        }
    }
}
