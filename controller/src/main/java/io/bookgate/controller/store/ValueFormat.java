package io.bookgate.controller.store;

/**
 * The kinds of stored value. Each value starts with its kind's format number. A release that changes a layout raises
 * that number alone and converts the older ones in the package {@code migration}. A field that is only added at the end
 * of a value needs no new number, since a reader sees whether it is there.
 */
public enum ValueFormat {
    /** The key says everything. */
    EMPTY(1),
    CHECKPOINT(1),
    DOCUMENT(1),
    DOCUMENT_OFFSET(1),
    CHANGES_HEAD(1),
    CHANGES(1),
    /** A record that is forwarded to another partition, or waits for its network. */
    INBOUND(1),
    NETWORK_HEAD(1),
    /**
     * The header of a network whose ledger has been converted. Its higher number stops a gate that knows only weeks from
     * selling from that ledger.
     */
    CONVERTED_HEAD(2),
    LEDGER_NUMBER(1),
    PERIOD_STATUS(1),
    PICKUP(1),
    EXPECTATION(1),
    TALLY(1),
    LOAD(1),
    BOOKING(1),
    AMENDMENT(1),
    CLOSING(1),
    AGGREGATE(1),
    HISTORY_PERIOD(1),
    HISTORY_SPAN(1),
    REFIT_OWED(1),
    HISTORY_DAY(1),
    SCHEDULE_MARK(1),
    HOLD(1),
    HOME(1),
    PRODUCT_TALLY(1),
    DISAGREEMENTS(1),
    DAILY_GAINS(1),
    PAST(1);

    private final int number;

    ValueFormat(int number) {
        this.number = number;
    }

    /** The format that this release writes, and the highest that it reads. */
    int number() {
        return number;
    }

    /**
     * A later release wrote the value. It is valid, so it must not be dropped or treated as another program's record.
     */
    public static final class TooNew extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        TooNew(ValueFormat kind, int found) {
            super("A stored value of the kind " + kind + " has format " + found + ", and this release reads up to "
                    + kind.number + ". Run the release that wrote it, or a later one.");
        }
    }
}
