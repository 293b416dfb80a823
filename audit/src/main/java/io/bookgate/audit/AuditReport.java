package io.bookgate.audit;

import java.util.List;
import java.util.Map;

/**
 * What an audit found.
 *
 * @param periods the number of periods that any decision names
 * @param counts how many faults there are of each kind that occurs
 * @param faults the first few of each kind
 * @param unchecked what could not be checked because too little of the history is left, and how often
 * @param losses what Kafka is known to have lost; only requests that were deleted unread are also a fault
 */
public record AuditReport(
        long requests,
        long decisions,
        long periods,
        Map<Fault.Kind, Long> counts,
        List<Fault> faults,
        Map<String, Long> unchecked,
        List<LossNotice> losses) {
    public boolean clean() {
        return counts.isEmpty();
    }
}
