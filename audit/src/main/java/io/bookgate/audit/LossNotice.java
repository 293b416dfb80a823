package io.bookgate.audit;

/**
 * Records that Kafka lost from one partition.
 *
 * @param offset the offset of the first lost record. After a truncation, later records may reuse it
 * @param records the most records that may have been lost
 * @param truncated whether the log lost its tail; if not, retention deleted records that had not been read
 */
public record LossNotice(String topic, int partition, long offset, long records, boolean truncated) {
    /** Describes the loss in a sentence without a full stop. */
    public String describe() {
        return topic + " partition " + partition + " lost up to " + records + (records == 1 ? " record" : " records")
                + " from offset " + offset
                + (truncated ? ", when its log was cut short" : ", which retention deleted before they were read");
    }
}
