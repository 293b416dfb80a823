package io.bookgate.history.sheet;

import io.bookgate.history.sheet.SheetLayout.DateOrder;
import io.bookgate.history.sheet.SheetLayout.Decimal;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one file orders its dates and marks its decimals. When a cell could be read in two ways, a second pass looks for
 * a cell that settles it. A file with no ambiguous cell is read only once.
 */
final class Conventions {
    private static final String WHICH_ORDER = "is ambiguous: no date in the file shows whether the day or the month"
            + " comes first. Say so with --date-order dmy or --date-order mdy.";
    private static final String WHICH_YEAR =
            "is ambiguous: the year may come first. Say so with --date-order ymd," + " or else --date-order dmy.";
    private static final String WHICH_MARK = "is ambiguous: no number in the file shows whether that mark sets off"
            + " decimals or thousands. Say which mark is decimal with --decimal point or --decimal comma.";
    /**
     * Suggests that a point separates thousands: prices with three decimals are rarely round, or mixed with whole ones.
     */
    private static final Pattern HINTS_AT_THOUSANDS = Pattern.compile("\\D*([1-9]\\d{0,2}(\\.\\d00)?)\\D*");

    private final Header header;
    private final Sample sample;
    private final List<Field> fields;
    private final SheetLayout layout;
    private final Questions questions;
    private final Map<String, DateOrder> orders = new HashMap<>();
    private final Map<String, Decimal> marks = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    private boolean guessed;

    Conventions(Header header, Sample sample, List<Field> fields, SheetLayout layout, Questions questions) {
        this.header = header;
        this.sample = sample;
        this.fields = fields;
        this.layout = layout;
        this.questions = questions;
    }

    /** The order of a field's dates. {@code place} describes where the cell is, for a question. */
    DateOrder order(Field field, String cell, Supplier<String> place) {
        if (layout.dateOrder() != null) {
            return layout.dateOrder();
        }
        return orders.computeIfAbsent(field.name(), unused -> {
            DateOrder proved = evidence(field, Dates::proves);
            if (Dates.mayStartWithTheYear(sample.cells(header.columns(field)[0]).toList())) {
                ask(WHICH_YEAR, place.get() + ": " + Names.quote(cell));
            } else if (proved == null && Dates.isAmbiguous(cell)) {
                ask(WHICH_ORDER, place.get() + ": " + Names.quote(cell));
            }
            DateOrder order = proved == null ? DateOrder.DMY : proved;
            note("Dates are read with the " + (order == DateOrder.DMY ? "day" : "month")
                    + " first. --date-order changes that.");
            return order;
        });
    }

    /** The order that the field's dates have been read in, if one was needed. */
    @Nullable
    DateOrder orderUsed(Field field) {
        return layout.dateOrder() != null ? layout.dateOrder() : orders.get(field.name());
    }

    Decimal mark(Field field, String cell, Supplier<String> place) {
        if (layout.decimal() != null) {
            return layout.decimal();
        }
        return marks.computeIfAbsent(field.name(), unused -> {
            Decimal proved = evidence(field, Numbers::proves);
            if (proved != null) {
                return proved;
            }
            if (header.start().kind() != Source.Kind.COMMAS || (cell.contains(".") && hintsAtThousands(field))) {
                ask(WHICH_MARK, place.get() + ": " + Names.quote(cell));
            }
            note("Numbers such as " + Names.quote(cell)
                    + " are read with the point as the decimal mark. --decimal comma changes that.");
            return Decimal.POINT;
        });
    }

    private boolean hintsAtThousands(Field field) {
        return evidence(
                        field,
                        List.of(),
                        text -> HINTS_AT_THOUSANDS.matcher(text).matches() ? text : null)
                != null;
    }

    /** Asks now the questions about dates and decimals that would come up once the user has named the columns. */
    void foresee(List<String> cells) {
        if (layout.dateOrder() == null && cells.stream().allMatch(cell -> Dates.proves(cell) == null)) {
            cells.stream()
                    .filter(Dates::isAmbiguous)
                    .findFirst()
                    .ifPresent(cell -> ask(WHICH_ORDER, Names.quote(cell)));
        }
        if (layout.decimal() == null && cells.stream().allMatch(cell -> Numbers.proves(cell) == null)) {
            cells.stream()
                    .filter(Numbers::isAmbiguous)
                    .findFirst()
                    .ifPresent(cell -> ask(WHICH_MARK, Names.quote(cell)));
        }
    }

    private void ask(String question, String about) {
        guessed = true;
        questions.askOnce(question, () -> about + " " + question);
    }

    /** Whether some cells were read by a guess. That is done only to go on and find the other questions. */
    boolean areGuessed() {
        return guessed;
    }

    /** What the field's own column proves or, failing that, another column of its kind. */
    private <T> @Nullable T evidence(Field own, Function<String, @Nullable T> proof) {
        return evidence(
                own,
                fields.stream()
                        .filter(field -> field.kind() == own.kind() && !field.equals(own))
                        .toList(),
                proof);
    }

    private <T> @Nullable T evidence(Field own, List<Field> others, Function<String, @Nullable T> proof) {
        T elsewhere = null;
        try (Rows rows = header.start().rowsBelow().open()) {
            for (String[] cells = rows.next(); cells != null; cells = rows.next()) {
                T proved = proof.apply(header.cell(own, cells));
                if (proved != null) {
                    return proved;
                }
                for (int i = 0; i < others.size() && elsewhere == null; i++) {
                    elsewhere = header.has(others.get(i)) ? proof.apply(header.cell(others.get(i), cells)) : null;
                }
            }
        } catch (InputException malformed) {
            // The main pass reports it when it gets there.
            return elsewhere;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return elsewhere;
    }

    private void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    List<String> notes() {
        return notes;
    }
}
