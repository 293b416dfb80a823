package io.bookgate.history.draft;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.Vocabulary;
import io.bookgate.schemas.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells the stays in a list of transactions from its payouts, fees and adjustments. */
final class RowTypes {
    static final Field TYPE = Field.optional("stays", "type", Field.Kind.TEXT);

    private static final int SHOWN = 30;
    private static final Vocabulary A_STAY = new Vocabulary("a-stay");
    private static final Vocabulary NOT_A_STAY = new Vocabulary("not-a-stay");

    private final RowCount others = new RowCount();
    /** The types of the rows that were let through. */
    private final Set<String> taken = new LinkedHashSet<>();

    private String heading = "";
    private boolean chosen;
    private boolean anyUnknown;
    private boolean anyStay;
    private boolean anyNegative;

    /** Whether the row is a stay, or is of a type that {@link #finish} may ask about. */
    boolean mayBeStay(Row row) {
        if (row.isBlank(TYPE)) {
            return true;
        }
        String type = row.text(TYPE);
        heading = row.heading(TYPE);
        chosen = row.isFilteredOn(TYPE);
        if (taken.contains(type)) {
            return true;
        }
        if (!chosen && NOT_A_STAY.has(type)) {
            others.add(row.number());
            return false;
        }
        if (taken.size() < SHOWN) {
            taken.add(type);
        }
        anyStay |= A_STAY.has(type);
        anyUnknown |= !A_STAY.has(type);
        return true;
    }

    /** Says that a row has a negative amount, which may be a refund or a share that goes to someone else. */
    void sawNegative() {
        anyNegative = true;
    }

    /** Whether the rows are transactions, of which one stay can have several. */
    boolean areTransactions() {
        return anyStay && !anyUnknown;
    }

    boolean anyLeftOut() {
        return others.any();
    }

    /**
     * Asks about types that may not be stays. If the file has a status and no type is recognised, the types are taken
     * for kinds of room or guest, and nothing is asked.
     */
    void finish(boolean hasStatus, List<String> notes, Questions questions) {
        others.note(notes, "Left out, being payouts, fees or adjustments");
        if (chosen || !anyUnknown || taken.size() < 2 || (hasStatus && !anyStay && !anyNegative && !others.any())) {
            return;
        }
        questions.ask("column " + Names.quote(heading) + " has "
                + taken.stream().map(Names::quote).collect(Collectors.joining(", "))
                + ", which may not all be stays. Keep each type that is a stay with "
                + Questions.flag("--where", heading, "TYPE") + ". If every row is a stay, say --column type=");
    }
}
