package io.bookgate.controller.migration;

import org.apache.kafka.common.TopicPartition;

/**
 * Release 0.1.0 wrote no checkpoints, so only its consumer offsets say which requests it decided. Recovery makes the
 * first checkpoint from them. If they have expired, only the operator can supply them.
 */
public final class MissingOffsets {
    private MissingOffsets() {}

    /** Why the start stops, and the remedy. */
    public static String explain(String group, TopicPartition requests, String forwarded) {
        return "The group " + group + " has lost its offset on " + requests
                + ", and the state, which release 0.1.0 wrote, does not say which requests are decided. Set the"
                + " offsets with kafka-consumer-groups.sh --group " + group + " --topic " + requests.topic()
                + " --topic " + forwarded
                + " --reset-offsets --execute --to-datetime and the time at which that release last ran.";
    }
}
