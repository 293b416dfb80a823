package io.bookgate.audit;

import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The rules in which earlier releases differed, by which the audit must judge what they wrote. The gate's conversions
 * cannot be used here, since the audit shares no code with what it checks.
 */
final class FormerRules {
    /** Until release 0.3.0 there was no reason {@code answer-expired}. */
    static final String EXPIRED_AS_CLOSED =
            "retries answered period-closed, as earlier releases did once a period's answers were freed";

    private FormerRules() {}

    /** Release 0.1.0 kept books for each spelling of a period. Its decisions are those without a sequence number. */
    static boolean keptSpellingsApart(ConsumerRecord<?, ?> decision) {
        return OwnHeader.SEQUENCE.text(decision) == null;
    }

    /** An amendment by release 0.2.0 did not reinstate a no-show. */
    static boolean leftNoShow(Entry amendment) {
        return amendment.byWeek();
    }
}
