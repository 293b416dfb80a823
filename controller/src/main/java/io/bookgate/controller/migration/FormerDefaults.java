package io.bookgate.controller.migration;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import java.time.Duration;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.TopicConfig;

/**
 * Distinguishes the defaults that releases 0.1.0 and 0.2.0 stored from settings that a user chose.
 *
 * <p>By default those releases never closed a period. They did not store that default, so their networks now get the
 * current one. But their headers in the gate's store still say that the clock closes nothing, and their schedules have
 * no mark. So {@code ClosingClock} must check every network once after a start, and {@code UnbookedPeriods} must create
 * a mark that is missing.
 */
public final class FormerDefaults {
    private static final String FORWARDED_RETENTION =
            Long.toString(Duration.ofDays(30).toMillis());

    private FormerDefaults() {}

    /**
     * Whether a stored network came from a file. Those releases gave stays and ladders the policy {@code msg}, and did
     * not store {@code demandObserved: requests}.
     */
    public static boolean cameFrom(Network file, Network stored) {
        if (file.equals(stored)) {
            return true;
        }
        Network.Builder before = file.toBuilder();
        if (file.policy() == Policy.ADAPTIVE && stored.policy() == Policy.MSG) {
            before.policy(file.stays() == null && file.ladders().isEmpty() ? Policy.ADAPTIVE : Policy.MSG);
        }
        if (file.demandObserved() == Network.DemandObserved.REQUESTS) {
            before.demandObserved(Network.DemandObserved.AUTO);
        }
        return before.build().equals(stored);
    }

    /** Whether those releases themselves gave a forwarding topic this setting. */
    public static boolean wasSetOnForwarding(ConfigEntry setting) {
        return setting.name().equals(TopicConfig.RETENTION_MS_CONFIG) && FORWARDED_RETENTION.equals(setting.value());
    }
}
