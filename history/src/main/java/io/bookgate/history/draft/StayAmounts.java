package io.bookgate.history.draft;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.LookAlike;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.history.sheet.Vocabulary;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Names;
import java.util.List;

/** Reads what a hotel's rows earned for their rooms. */
final class StayAmounts {
    static final Field RATE = Field.optional("stays", "rate", Field.Kind.NUMBER);
    static final Field TOTAL = Field.optional("stays", "total", Field.Kind.NUMBER);
    static final Field FEES = Field.optional("stays", "fees", Field.Kind.NUMBER);

    private static final double MOST = Bounds.AMOUNT / 7;
    private static final Vocabulary FOR_ROOMS_ALONE = new Vocabulary("total-without-fees");
    private static final String IF_APART = "If the total does not include it";

    static final List<LookAlike> LOOK_ALIKES = List.of(
            LookAlike.price(RATE, "room and night", TOTAL, ""),
            LookAlike.amount(
                    "a fee that is part of the total",
                    "sign.fees",
                    FEES,
                    IF_APART,
                    survey -> !survey.has(RATE) && !FOR_ROOMS_ALONE.has(survey.heading(TOTAL))));

    private final Questions questions;
    private final RowCount reduced = new RowCount();

    StayAmounts(Questions questions) {
        this.questions = questions;
    }

    /** The field that gives the row's price. */
    static Field price(Row row) {
        return row.has(RATE) && !(row.isBlank(RATE) && row.has(TOTAL)) ? RATE : TOTAL;
    }

    /** The amount in that field, less any fees in it: negative for a reversal, and NaN if it is empty. */
    double amount(Row row, boolean booked) {
        Field price = price(row);
        if (!row.has(price)) {
            // The user is being asked for the price column. Go on, since the row may raise other questions.
            askAboutFees(row);
            return 1;
        }
        double amount = row.number(price, -MOST, MOST);
        double fees = price.equals(TOTAL) && row.has(FEES) ? feesIn(row) : 0;
        if (!(fees > 0) || Double.isNaN(amount) || amount == 0) {
            return amount;
        }
        if (fees > Math.abs(amount) && booked && amount > 0) {
            throw row.wrong(FEES, "That is more than the total. " + IF_APART + ", say --column fees=");
        }
        reduced.add(row.number());
        return Math.signum(amount) * Math.max(0, Math.abs(amount) - fees);
    }

    private double feesIn(Row row) {
        if (!row.isNamed(FEES) && FOR_ROOMS_ALONE.has(row.heading(TOTAL))) {
            return 0;
        }
        if (!row.isNamed(FEES) && !TOTAL.isUsual(row.heading(TOTAL))) {
            askAboutFees(row);
            return 0;
        }
        return Math.abs(row.number(FEES, -MOST, MOST));
    }

    private void askAboutFees(Row row) {
        if (!row.isNamed(FEES) && Math.abs(row.number(FEES, -MOST, MOST)) > 0) {
            questions.askOnce(
                    "fees",
                    () -> "column " + Names.quote(row.heading(FEES))
                            + " is not room revenue. Take it out of the total with "
                            + Questions.flag("--column", FEES.name(), row.heading(FEES)) + ". " + IF_APART
                            + ", say --column fees=");
        }
    }

    void note(List<String> notes) {
        reduced.note(notes, "Fees taken out of the total (--column fees= leaves them in)");
    }
}
