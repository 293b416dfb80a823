package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.sheet.Cells;
import io.bookgate.schemas.Reason;
import java.io.IOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** The answer to each row of a history, in a byte. */
public final class Outcomes {
    private static final List<Reason> REASONS = List.of(Reason.values());
    private static final byte ACCEPTED = -1;
    private static final byte NO_REASON = -2;

    private final History history;
    private final byte[] answers;

    Outcomes(History history) {
        this.history = history;
        answers = new byte[history.rows()];
    }

    /** The answers that were really given. */
    static Outcomes actual(History history) {
        Outcomes outcomes = new Outcomes(history);
        for (int row = 0; row < history.rows(); row++) {
            boolean late = history.isLate(row);
            outcomes.set(row, !late && history.status(row) != Status.REJECTED, late ? Reason.PERIOD_CLOSED : null);
        }
        return outcomes;
    }

    void set(int row, boolean accepted, @Nullable Reason reason) {
        answers[row] = accepted ? ACCEPTED : reason == null ? NO_REASON : (byte) REASONS.indexOf(reason);
    }

    public boolean accepted(int row) {
        return answers[history.lead(row)] == ACCEPTED;
    }

    public @Nullable Reason reason(int row) {
        byte answer = answers[history.lead(row)];
        return answer < 0 ? null : REASONS.get(answer);
    }

    /** Writes a CSV row for each row of the history, in the same order. */
    public void write(Appendable out) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord("id", "period", "class", "quantity", "outcome", "reason");
        for (int row = 0; row < answers.length; row++) {
            Reason reason = reason(row);
            csv.printRecord(
                    Cells.inert(history.id(row)),
                    history.periodId(history.period(row)),
                    Cells.inert(history.classId(row)),
                    history.quantity(row),
                    accepted(row) ? "accepted" : "rejected",
                    reason == null ? null : reason.word());
        }
        csv.flush();
    }
}
