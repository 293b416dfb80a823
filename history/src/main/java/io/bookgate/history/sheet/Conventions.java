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
import org.jspecify.annotations.Nullable;

/**
 * How one file orders its dates and marks its decimals. The first cell that could be read two ways starts a second pass
 * in search of one that cannot, so a file that has no such cell is read once.
 */
final class Conventions {
    private final Header header;
    private final List<Field> fields;
    private final SheetLayout layout;
    private final Map<String, DateOrder> orders = new HashMap<>();
    private final Map<String, Decimal> marks = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** An ambiguity or a mix of currencies. It concerns the whole file, so reading stops at once. */
    static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Undecided(String message) {
            super(message);
        }
    }

    Conventions(Header header, List<Field> fields, SheetLayout layout) {
        this.header = header;
        this.fields = fields;
        this.layout = layout;
    }

    DateOrder order(Field field, String cell) {
        if (layout.dateOrder() != null) {
            return layout.dateOrder();
        }
        return orders.computeIfAbsent(field.name(), unused -> {
            DateOrder proved = evidence(field, Dates::proves);
            if (proved == null && !Dates.isDotted(cell)) {
                throw new Undecided("is ambiguous: no date in the file shows whether the day or the month comes first."
                        + " Say so with --date-order dmy or --date-order mdy.");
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

    Decimal mark(Field field, String cell) {
        if (layout.decimal() != null) {
            return layout.decimal();
        }
        return marks.computeIfAbsent(field.name(), unused -> {
            Decimal proved = evidence(field, text -> {
                Numbers.Amount amount = Numbers.amount(text);
                return amount == null ? null : amount.proves();
            });
            if (proved == null && header.start().kind() != Source.Kind.COMMAS) {
                throw new Undecided("is ambiguous: no number in the file shows whether that mark sets off decimals or"
                        + " thousands. Say which mark is decimal with --decimal point or --decimal comma.");
            }
            if (proved == null) {
                note("Numbers such as " + Names.quote(cell)
                        + " are read with the point as the decimal mark. --decimal comma changes that.");
            }
            return proved == null ? Decimal.POINT : proved;
        });
    }

    /** What the field's own column proves or, failing that, another column of its kind. */
    private <T> @Nullable T evidence(Field own, Function<String, @Nullable T> proof) {
        T elsewhere = null;
        try (Rows rows = header.start().rowsBelow().open()) {
            for (String[] cells = rows.next(); cells != null; cells = rows.next()) {
                for (Field field : fields) {

                    boolean wanted = field.equals(own) || (elsewhere == null && field.kind() == own.kind());
                    T proved = wanted && header.has(field) ? proof.apply(header.cell(field, cells)) : null;
                    if (proved != null && field.equals(own)) {
                        return proved;
                    }
                    elsewhere = proved == null ? elsewhere : proved;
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
