package io.bookgate.audit;

/**
 * Records that Kafka lost from one partition.
 *
 * @param offset the first that was lost; after a truncation, later records may have it again
 * @param records at most how many
 * @param truncated whether the log lost its tail; if not, retention deleted records that had not been read
 */
public record LossNotice(String topic, int partition, long offset, long records, boolean truncated) {
    /** In a sentence without its full stop. */
    public String describe() {
        return topic + " partition " + partition + " lost up to " + records + (records == 1 ? " record" : " records")
                + " from offset " + offset
                + (truncated ? ", when its log was cut short" : ", which retention deleted before they were read");
    }
}
