package io.bookgate.controller.recovery;

import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that a partition holds open.
 *
 * @param ours whether a gate, an updater or a repair wrote it
 * @param coordinator describes the producer's latest transaction, which need not be this one; null if the coordinator
 *     has forgotten the producer, or does not tell us
 */
record Hanging(
        TopicPartition partition,
        ProducerState producer,
        boolean ours,
        @Nullable TransactionDescription coordinator) {

    long from() {
        return producer.currentTransactionStartOffset().orElseThrow();
    }

    /**
     * Whether the coordinator is still going to end this transaction. An ongoing transaction with a higher epoch is a
     * later one, and does not count.
     */
    boolean willBeEnded() {
        return coordinator != null
                && coordinator.topicPartitions().contains(partition)
                && (coordinator.state() == TransactionState.ONGOING
                        ? coordinator.producerEpoch() == producer.producerEpoch()
                        : coordinator.producerEpoch() >= producer.producerEpoch());
    }

    /** The start of a message. */
    String describe() {
        return partition + " has a hanging transaction at offset " + from() + ", which holds up all its readers";
    }
}
