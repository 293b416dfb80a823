package io.bookgate.simulator.replay;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** The answer to each row of a history, in a byte. */
public final class Outcomes {
    private static final List<Reason> REASONS = List.of(Reason.values());
    private static final byte ACCEPTED = -1;
    private static final byte NO_REASON = -2;
    private static final byte PASSED_OVER = -3;

    private final History history;
    private final byte[] answers;
    private final History listed;
    private final Map<Integer, Chooser> choosers;

    /** The class that a ladder chose for each row that it accepted. */
    private final Map<Integer, Integer> chosen = new HashMap<>();

    private final Map<String, Integer> classNumbers = new HashMap<>();

    /** Creates empty outcomes. {@code listed} is the user's history, and {@code audience} the customers to sell to. */
    Outcomes(History listed, Audience audience) {
        history = audience.history();
        choosers = audience.choosers();
        this.listed = listed;
        history.classIds().forEach(id -> classNumbers.put(id, classNumbers.size()));
        answers = new byte[history.rows()];
    }

    /** The answers that were really given. */
    static Outcomes actual(History history) {
        Outcomes outcomes = new Outcomes(history, Audience.asListed(history));
        for (int row = 0; row < history.rows(); row++) {
            boolean late = history.isLate(row);
            outcomes.set(row, !late && history.status(row) != Status.REJECTED, late ? Reason.PERIOD_CLOSED : null);
        }
        return outcomes;
    }

    void set(int row, Decision decision) {
        set(row, decision.outcome() == Outcome.ACCEPTED, decision.reason());
        int part = row;
        for (Decision.Routed routed : accepted(row) ? decision.parts() : List.<Decision.Routed>of()) {
            if (part >= 0 && routed.part().choice() != null) {
                chosen.put(part, requireNonNull(classNumbers.get(routed.part().classId())));
            }
            part = part < 0 ? part : history.nextPart(part);
        }
    }

    void set(int row, boolean accepted, @Nullable Reason reason) {
        answers[row] = accepted ? ACCEPTED : reason == null ? NO_REASON : (byte) REASONS.indexOf(reason);
    }

    /** Returns the customer who chooses between this row and others, or null if the row has no alternatives. */
    @Nullable
    Chooser chooser(int row) {
        return choosers.get(row);
    }

    void passOver(int row) {
        answers[row] = PASSED_OVER;
    }

    /** Whether a row was requested. A customer with alternatives requests only one of their rows. */
    public boolean asked(int row) {
        return answers[row] != PASSED_OVER;
    }

    /** Returns the row that this row's customer requested, which may be one of its alternatives. */
    private int request(int row) {
        Chooser chooser = chooser(row);
        return chooser == null
                ? row
                : chooser.rows().stream().filter(this::asked).findAny().orElseThrow();
    }

    /** The rows that were answered. */
    public History history() {
        return history;
    }

    /** The class in which an accepted row was sold. */
    int classSold(int row) {
        return chosen.isEmpty() ? history.bookingClass(row) : chosen.getOrDefault(row, history.bookingClass(row));
    }

    public boolean accepted(int row) {
        return answers[history.lead(row)] == ACCEPTED;
    }

    public @Nullable Reason reason(int row) {
        byte answer = answers[history.lead(row)];
        return answer < 0 ? null : REASONS.get(answer);
    }

    /** Writes a CSV row for each row of the user's history, in the same order. */
    public void write(Appendable out) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        if (listed.isOfStays()) {
            writeStays(csv);
            return;
        }
        List<String> classIds = history.classIds();
        csv.printRecord("id", "period", "class", "quantity", "outcome", "reason");
        for (int own = 0; own < listed.rows(); own++) {
            int row = request(own);
            Reason reason = reason(row);
            csv.printRecord(
                    Names.inert(history.id(own)),
                    history.periodId(history.period(row)),
                    Names.inert(accepted(row) ? classIds.get(classSold(row)) : listed.classId(own)),
                    history.quantity(row),
                    accepted(row) ? "accepted" : "rejected",
                    reason == null ? null : reason.word());
        }
        csv.flush();
    }

    private void writeStays(CSVPrinter csv) throws IOException {
        csv.printRecord("id", "room_type", "arrival", "nights", "rooms", "total", "outcome", "reason");
        for (int row = 0; row < listed.rows(); row++) {
            Stay stay = Stay.of(listed.stay(row).parts());
            Reason reason = reason(row);
            csv.printRecord(
                    Names.inert(listed.id(row)),
                    Names.inert(stay.roomType()),
                    stay.arrival(),
                    stay.nights(),
                    stay.rooms(),
                    BigDecimal.valueOf(stay.total()).stripTrailingZeros().toPlainString(),
                    accepted(row) ? "accepted" : "rejected",
                    reason == null ? null : reason.word());
        }
        csv.flush();
    }
}
