package io.bookgate.history.sheet;

import io.bookgate.history.sheet.SheetLayout.DateOrder;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The row being read. An error from it names the row, the column and the value. */
public final class Row {
    private static final int REMEMBERED_DATES = 20_000;

    private final Header header;
    private final Conventions conventions;
    private final Sample sample;
    private final ColumnSurvey survey;
    private final Questions questions;
    /** The currency codes and signs that have appeared beside amounts. */
    private final Set<String> currencies = new LinkedHashSet<>();

    private final Map<String, Map<String, Moment>> dates = new HashMap<>();
    private String[] cells = {};
    private int number;
    private int page;
    private String currencyColumn = "";

    Row(Header header, Conventions conventions, Sample sample, ColumnSurvey survey, Questions questions) {
        this.survey = survey;
        this.questions = questions;
        this.sample = sample;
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
        return header.has(field);
    }

    /** Whether the file has this column under the field's own name. */
    public boolean hasByName(Field field) {
        return has(field) && Cells.key(header.heading(field)).equals(Cells.key(field.name()));
    }

    /** Whether the user has given the field a column, or left it out. */
    public boolean isNamed(Field field) {
        return header.isNamed(field);
    }

    /** Whether {@code --where} chooses rows by the field's column. */
    public boolean isFilteredOn(Field field) {
        return has(field) && header.isFilteredOn(header.columns(field)[0]);
    }

    /** The field's heading in the file or, if it has none, its name. */
    public String heading(Field field) {
        return header.heading(field);
    }

    /** Says that the row counts towards the totals, so that what its unread cells hold may matter. */
    public void count(boolean asBooked) {
        survey.add(cells, asBooked);
    }

    /** Whether the file's first rows have anything in this column. */
    public boolean isFilledIn(Field field) {
        return has(field) && sample.cells(header.columns(field)[0]).findAny().isPresent();
    }

    /** How often the headings have been repeated above it. */
    public int page() {
        return page;
    }

    void turnPage() {
        page++;
    }

    /** The cell without the space around it; empty if the file has no such column. */
    public String text(Field field) {
        return header.cell(field, cells);
    }

    public boolean isBlank(Field field) {
        return Cells.isBlank(text(field));
    }

    /** Asks what to do if this column does not name the same currency in every row. */
    public void requireOneCurrency(Field field) {
        String own = text(field);
        if (currencyColumn.isEmpty() && !Cells.isBlank(own)) {
            currencyColumn = own;
        } else if (!Cells.isBlank(own) && !own.equalsIgnoreCase(currencyColumn)) {
            questions.askOnce(
                    "currency",
                    () -> place(field) + " is " + Names.quote(own) + ", and earlier rows are in "
                            + Names.quote(currencyColumn) + ". Convert all amounts to one currency, or keep one with "
                            + Questions.flag("--where", header.heading(field), currencyColumn) + ".");
        }
    }

    /** A number within bounds, or NaN for an empty cell. */
    public double number(Field field, double least, double most) {
        double value = Double.NaN;
        for (int column : header.columns(field)) {
            String text = Header.cell(column, cells);
            if (!Cells.isBlank(text)) {
                double plain = Numbers.plain(text);
                value = (Double.isNaN(value) ? 0 : value) + (Double.isNaN(plain) ? spelled(field, text) : plain);
            }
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
        double value =
                amount == null ? Double.NaN : amount.value(() -> conventions.mark(field, text, () -> place(field)));
        if (amount == null || Double.isNaN(value)) {
            throw wrong(field, "Write a number, such as 1234.50, or leave the cell empty.");
        }
        String own = amount.currency();
        if (!own.isEmpty() && currencies.add(own)) {
            currencies.stream()
                    .filter(earlier -> !Currencies.mayBeOne(earlier, own))
                    .findFirst()
                    .ifPresent(earlier -> questions.askOnce(
                            "currency",
                            () -> place(field) + " is " + Names.quote(text) + ". Earlier amounts are in " + earlier
                                    + ". Convert all amounts to one currency."));
        }
        return value;
    }

    /** Whether the cell is empty, or holds what a system writes for no date. */
    public boolean isUndated(Field field) {
        String text = text(field);
        return Cells.isBlank(text) || (!text.startsWith("2") && Dates.isPlaceholder(text));
    }

    /** A date, or null for an empty cell. */
    public @Nullable Moment moment(Field field) {
        if (isUndated(field)) {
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
            moment = Dates.parse(text, () -> conventions.order(field, text, () -> place(field)));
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

    /** Makes the error that says that this cell is wrong. The caller throws it. */
    public InputException wrong(Field field, String remedy) {
        String text = text(field);
        return new InputException(
                place(field) + " is " + (text.isEmpty() ? "empty" : Names.quote(text)) + ". " + remedy);
    }

    /** The row and the column, in words. */
    public String place(Field field) {
        return "row " + number + ", column " + Names.quote(header.heading(field));
    }

    private static String plain(double value) {
        return String.format(Locale.ROOT, "%,.0f", BigDecimal.valueOf(value));
    }
}
