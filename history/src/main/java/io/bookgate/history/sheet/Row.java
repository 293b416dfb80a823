package io.bookgate.history.sheet;

import io.bookgate.history.sheet.SheetLayout.DateOrder;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The row being read. An error from it names the row, the column and the value. */
public final class Row {
    private static final int REMEMBERED_DATES = 20_000;
    private static final Set<String> NO_DATE = Set.of("null", "na", "n/a", "nat", "none", "-", "\\n");

    private final Header header;
    private final Conventions conventions;
    private final Map<String, Map<String, Moment>> dates = new HashMap<>();
    private String[] cells = {};
    private int number;
    private String currency = "";

    Row(Header header, Conventions conventions) {
        this.header = header;
        this.conventions = conventions;
    }

    void moveTo(String[] nextCells, int nextNumber) {
        cells = nextCells;
        number = nextNumber;
    }

    /** The number that a spreadsheet shows beside it. */
    public int number() {
        return number;
    }

    /** Whether the file has this column. */
    public boolean has(Field field) {
        return header.column(field) >= 0;
    }

    /** The cell without the space around it; empty if the file has no such column. */
    public String text(Field field) {
        int column = header.column(field);
        return column < 0 || column >= cells.length ? "" : Cells.trim(cells[column]);
    }

    /** A number within bounds, or NaN for an empty cell. */
    public double number(Field field, double least, double most) {
        String text = text(field);
        if (text.isEmpty()) {
            return Double.NaN;
        }
        double value = Numbers.plain(text);
        if (Double.isNaN(value)) {
            value = spelled(field, text);
        }
        if (value < least || value > most) {
            throw wrong(field, "Use a number from " + plain(least) + " to " + plain(most) + ".");
        }
        return value;
    }

    /** A whole number within bounds, or {@code otherwise} for an empty cell. */
    public int whole(Field field, int least, int most, int otherwise) {
        double value = number(field, least, most);
        if (Double.isNaN(value)) {
            return otherwise;
        }
        if (value != Math.rint(value)) {
            throw wrong(field, "Use a whole number.");
        }
        return (int) value;
    }

    private double spelled(Field field, String text) {
        Numbers.Amount amount = Numbers.amount(text);
        double value;
        try {
            value = amount == null ? Double.NaN : amount.value(() -> conventions.mark(field, text));
        } catch (Conventions.Undecided e) {
            throw undecided(field, e);
        }
        if (amount == null || Double.isNaN(value)) {
            throw wrong(field, "Write a number, such as 1234.50, or leave the cell empty.");
        }
        if (currency.isEmpty()) {
            currency = amount.currency();
        } else if (amount.currency().length() == currency.length()
                && !amount.currency().equals(currency)) {
            throw wrong(field, "Earlier rows are in " + currency + ". Convert all amounts to one currency.");
        }
        return value;
    }

    /** A date, or null for an empty cell. */
    public @Nullable Moment moment(Field field) {
        String text = text(field);
        if (text.isEmpty() || (text.length() <= 4 && NO_DATE.contains(text.toLowerCase(Locale.ROOT)))) {
            return null;
        }
        Moment moment = momentIfDate(field, true);
        if (moment == null) {
            throw wrong(field, "Write a date, such as 2026-03-14 or 2026-03-14 18:30.");
        }
        return moment;
    }

    /** The date in a cell that may hold a name instead. {@code numbersToo} takes 20260314 and 46095 as dates. */
    public @Nullable Moment momentIfDate(Field field, boolean numbersToo) {
        String text = text(field);
        Map<String, Moment> known = dates.computeIfAbsent(field.name(), unused -> new HashMap<>());
        Moment moment = known.get(text);
        if (moment != null || (!numbersToo && Dates.isBareNumber(text))) {
            return moment;
        }
        try {
            moment = Dates.parse(text, () -> conventions.order(field, text));
        } catch (Conventions.Undecided e) {
            throw undecided(field, e);
        } catch (DateTimeException e) {
            DateOrder order = conventions.orderUsed(field);
            throw wrong(
                    field,
                    "There is no such date between 1900 and 2200"
                            + (order == null ? "" : " in the order " + order.word() + " of the file's other dates")
                            + ". Correct it.");
        }
        if (moment != null && known.size() < REMEMBERED_DATES) {
            known.put(text, moment);
        }
        return moment;
    }

    /** The complaint that this cell is wrong, to be thrown. */
    public InputException wrong(Field field, String remedy) {
        String text = text(field);
        return new InputException(
                place(field) + " is " + (text.isEmpty() ? "empty" : Names.quote(text)) + ". " + remedy);
    }

    private Conventions.Undecided undecided(Field field, Conventions.Undecided cause) {
        return new Conventions.Undecided(place(field) + ": " + Names.quote(text(field)) + " " + cause.getMessage());
    }

    private String place(Field field) {
        return "row " + number + ", column "
                + Names.quote(has(field) ? header.heading(header.column(field)) : field.name());
    }

    private static String plain(double value) {
        return String.format(Locale.ROOT, "%,.0f", BigDecimal.valueOf(value));
    }
}
