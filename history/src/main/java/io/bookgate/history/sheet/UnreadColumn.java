package io.bookgate.history.sheet;

import io.bookgate.history.sheet.SheetLayout.Decimal;
import io.bookgate.schemas.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Statistics on a column that no field reads, over the whole file. They suggest what it holds, in any language. */
public final class UnreadColumn {
    /** A status column has at most this many distinct values. */
    private static final int FEW_VALUES = 16;

    private static final int LONGEST_CELL = 100;
    private static final int SHOWN = 6;
    /** Most bookings are for at most this many units, and hardly any for more than {@link #MOST_UNITS}. */
    private static final int USUAL_UNITS = 4;

    private static final int MOST_UNITS = 500;

    private static final Pattern REFERENCE = Pattern.compile("(?=.*\\d)[\\p{L}\\d#/_-]{4,}|\\p{Lu}+\\d+|\\p{Lu}{6,}");
    private static final Pattern TIME = Pattern.compile("\\d{1,2}[:h]\\d\\d(:\\d\\d)?( ?[aApP][mM])?");
    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final Vocabulary FILLERS = new Vocabulary("filler");

    private static final class Tally {
        /** Equal for rows that sell the same thing. */
        final int product;

        int rows;
        int booked;

        Tally(int product) {
            this.product = product;
        }
    }

    private final String heading;
    private final int mostValues;
    private final Map<String, Tally> values = new LinkedHashMap<>();
    private int rows;
    private int filled;
    private int filledIfBooked;
    private boolean repeatsForOneProduct;

    /** Only the first {@code mostValues} distinct cells are kept. */
    UnreadColumn(String heading, int mostValues) {
        this.heading = heading;
        this.mostValues = mostValues;
    }

    void add(String cell, boolean booked, int product) {
        rows++;
        if (Cells.isBlank(cell) || (cell.charAt(0) != '2' && Dates.isPlaceholder(cell))) {
            return;
        }
        filled++;
        filledIfBooked += booked ? 1 : 0;
        String value = cell.substring(0, Math.min(cell.length(), LONGEST_CELL));
        Tally tally = values.size() < mostValues
                ? values.computeIfAbsent(value, unused -> new Tally(product))
                : values.get(value);
        if (tally != null) {
            repeatsForOneProduct |= tally.rows++ > 0 && tally.product == product;
            tally.booked += booked ? 1 : 0;
        }
    }

    String heading() {
        return heading;
    }

    boolean isEmpty() {
        return filled == 0;
    }

    /** The heading and the first few values. */
    String describe() {
        return Names.quote(heading) + " ("
                + values.keySet().stream().limit(SHOWN).map(Names::quote).collect(Collectors.joining(", "))
                + (values.size() > SHOWN ? ", …" : filled < rows ? ", or empty" : "") + ")";
    }

    /** Whether a word of the heading is one of these. */
    public boolean mentions(Vocabulary words) {
        return words.isIn(heading);
    }

    /** Whether the heading consists of such words, so that what it means is known. */
    public boolean isAbout(Vocabulary... lists) {
        Predicate<String> known = word -> Stream.of(lists).anyMatch(list -> list.has(word));
        return known.test(heading)
                || (Vocabulary.of(heading).anyMatch(known)
                        && Vocabulary.of(heading).allMatch(known.or(FILLERS::has)));
    }

    /** The distinct cells of the rows that count as booked. */
    public Stream<String> bookedCells() {
        return values.entrySet().stream()
                .filter(each -> each.getValue().booked > 0)
                .map(Map.Entry::getKey);
    }

    /** Whether it sorts the rows into a few kinds, or sets some apart from the rest, as a status or a flag does. */
    public boolean sortsRows() {
        int kinds = values.size() + (filled < rows ? 1 : 0);
        if (kinds < 2 || (filled == rows && holdsDates()) || (holdsNumbers() && !holdsCodes())) {
            return false;
        }
        if (!currencies().isEmpty() || all(TIME.asMatchPredicate())) {
            return false;
        }
        int commonest =
                values.values().stream().mapToInt(tally -> tally.rows).max().orElse(0);
        return kinds <= FEW_VALUES || 3L * Math.max(commonest, rows - filled) >= rows;
    }

    /**
     * Whether it looks like a finer status. Rows that are not booked have values of their own, and booked rows have
     * several others.
     */
    public boolean refinesStatus() {
        return filledIfBooked < filled
                && bookedCells().count() > 1
                && values.values().stream().allMatch(tally -> tally.booked == 0 || tally.booked == tally.rows)
                && values.size() <= FEW_VALUES
                && sortsRows();
    }

    /** Whether it holds dates for some rows, none of which counts as booked. */
    public boolean datesOnlyWhatFellThrough() {
        return filledIfBooked == 0 && filled < rows && holdsDates();
    }

    public boolean holdsDates() {
        return all(Dates::isSpelledLikeOne);
    }

    public boolean holdsSeveralTimesOfDay() {
        return values.size() > 1 && 2 * values.size() <= Math.max(rows, FEW_VALUES) && all(TIME.asMatchPredicate());
    }

    /** Whether most of its values are numbers: a price may be "free" now and then. */
    boolean holdsNumbers() {
        return most(cell -> Numbers.amount(cell) != null);
    }

    boolean hasANumber() {
        return values.keySet().stream().anyMatch(cell -> Numbers.amount(cell) != null);
    }

    /** Whether it holds numbers too large or too fine to be counts, with whatever word for a currency. */
    boolean holdsAmounts() {
        return !holdsDates()
                && most(cell -> Numbers.amount(Numbers.withoutUnit(cell)) != null)
                && !all(cell -> isWhole(cell, 0, USUAL_UNITS));
    }

    private boolean holdsCodes() {
        return values.keySet().stream()
                .allMatch(cell ->
                        isWhole(cell, -9_999, 9_999) || !DIGIT.matcher(cell).find());
    }

    /** Whether it holds mostly small whole numbers, from 1 for what is booked, and not only ones. */
    boolean holdsCounts() {
        long usual = values.entrySet().stream()
                .filter(each -> isWhole(each.getKey(), -USUAL_UNITS, USUAL_UNITS))
                .mapToLong(each -> each.getValue().rows)
                .sum();
        return all(cell -> isWhole(cell, -MOST_UNITS, MOST_UNITS))
                && bookedCells().noneMatch(cell -> isWhole(cell, 0, 0))
                && !all(cell -> isWhole(cell, 0, 1))
                && 3 * usual >= filled;
    }

    /** Whether it holds references that are mostly distinct, yet the same in two rows that sell the same thing. */
    boolean holdsRepeatedIds() {
        long tallied = values.values().stream().mapToLong(tally -> tally.rows).sum();
        return repeatsForOneProduct
                && filled == rows
                && 2L * values.size() >= tallied
                && all(REFERENCE.asMatchPredicate())
                && !all(cell -> !Dates.isBareNumber(cell) && Dates.isSpelledLikeOne(cell));
    }

    /** Its currencies, if that is what most of its values are. */
    List<String> currencies() {
        return most(Currencies::isNamedBy)
                ? values.keySet().stream().filter(Currencies::isNamedBy).toList()
                : List.of();
    }

    private boolean all(Predicate<String> test) {
        return !values.isEmpty() && values.keySet().stream().allMatch(test);
    }

    private boolean most(Predicate<String> test) {
        return 2 * values.keySet().stream().filter(test).count() > values.size();
    }

    private static boolean isWhole(String cell, int least, int most) {
        Numbers.Amount amount = Numbers.amount(cell);
        double value = amount == null || !amount.currency().isEmpty() ? Double.NaN : amount.value(() -> Decimal.POINT);
        return value >= least && value <= most && value == Math.rint(value);
    }
}
