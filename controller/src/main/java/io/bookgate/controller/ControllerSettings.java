package io.bookgate.controller;

import io.bookgate.controller.gate.state.GateOptions;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Topics;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to run a controller. Start from {@link #builder}.
 *
 * @param kafka client properties, {@code bootstrap.servers} among them; Kafka Streams settings are taken too
 * @param stateDir holds the local copy of the state. It can be rebuilt from Kafka, but restarts are quick if it is kept
 * @param instanceId unique among running instances and the same after a restart; null for one kept in the state folder
 * @param httpPort 0 for any free port
 * @param advertisedHost where other instances reach this one; null to work it out from {@code httpHost}
 * @param answerRetention how long after its close a period's answers are kept
 * @param openPeriods the most periods that one network may have open at once
 * @param partitions the partition count for a first start, when the topics are created
 * @param threads the number of the gate's stream threads
 * @param standbys how many other instances keep a warm copy of each of the gate's partitions
 * @param networks the networks to publish at start. One that is unchanged since an earlier start is not published again
 * @param clock the clock for reports, metrics, signatures and the checks of a network. The gate and the updater use the
 *     clock of Kafka Streams, which dates their records
 */
public record ControllerSettings(
        Map<String, Object> kafka,
        Path stateDir,
        Role role,
        Topics topics,
        @Nullable String instanceId,
        String httpHost,
        int httpPort,
        @Nullable String advertisedHost,
        @Nullable Path tokenFile,
        Duration answerRetention,
        int openPeriods,
        int partitions,
        int threads,
        int standbys,
        List<Network> networks,
        Clock clock) {
    public ControllerSettings {
        kafka = Map.copyOf(kafka);
        networks = List.copyOf(networks);
        between("The HTTP port", httpPort, 0, 65_535);
        between("The number of open periods", openPeriods, 1, 1_000_000);
        between("The number of partitions", partitions, 1, 1_000);
        between("The number of threads", threads, 1, 256);
        between("The number of standbys", standbys, 0, 10);
        if (answerRetention.isNegative() || answerRetention.toDays() > Bounds.HORIZON_DAYS) {
            throw new InputException("The answer retention is " + answerRetention + ". Use a duration from PT0S to P"
                    + Bounds.HORIZON_DAYS + "D, such as P7D.");
        }
        if (instanceId != null && !instanceId.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,199}")) {
            throw new InputException("The instance id is " + Names.quote(instanceId)
                    + ". Use up to 200 letters, digits and . _ - and start with a letter or a digit.");
        }
        Set<String> ids = new HashSet<>();
        for (Network network : networks) {
            if (!ids.add(network.id())) {
                throw new InputException("Two networks have the id " + Names.quote(network.id()) + ". Rename one.");
            }
        }
    }

    public static Builder builder(Map<String, Object> kafka, Path stateDir) {
        return new Builder(kafka, stateDir);
    }

    GateOptions gateOptions() {
        return new GateOptions(answerRetention, openPeriods);
    }

    /** Leaves out the Kafka properties, which may hold passwords. */
    @Override
    public String toString() {
        return "ControllerSettings[role=" + role.word() + ", topics=" + topics.prefix() + "]";
    }

    private static void between(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(what + " is " + value + ". Use a number from " + least + " to " + most + ".");
        }
    }

    /** Holds the defaults. */
    public static final class Builder {
        private final Map<String, Object> kafka;
        private final Path stateDir;
        private Role role = Role.ALL;
        private Topics topics = Topics.DEFAULT;
        private @Nullable String instanceId;
        private String httpHost = "127.0.0.1";
        private int httpPort = 8080;
        private @Nullable String advertisedHost;
        private @Nullable Path tokenFile;
        private Duration answerRetention = Duration.ofDays(7);
        private int openPeriods = Bounds.OPEN_PERIODS;
        private int partitions = 6;
        private int threads = 1;
        private int standbys = 1;
        private List<Network> networks = List.of();
        private Clock clock = Clock.systemUTC();

        private Builder(Map<String, Object> kafka, Path stateDir) {
            this.kafka = kafka;
            this.stateDir = stateDir;
        }

        public Builder role(Role value) {
            role = value;
            return this;
        }

        public Builder topics(Topics value) {
            topics = value;
            return this;
        }

        public Builder instanceId(@Nullable String value) {
            instanceId = value;
            return this;
        }

        public Builder httpHost(String value) {
            httpHost = value;
            return this;
        }

        public Builder httpPort(int value) {
            httpPort = value;
            return this;
        }

        public Builder advertisedHost(@Nullable String value) {
            advertisedHost = value;
            return this;
        }

        public Builder tokenFile(@Nullable Path value) {
            tokenFile = value;
            return this;
        }

        public Builder answerRetention(Duration value) {
            answerRetention = value;
            return this;
        }

        public Builder openPeriods(int value) {
            openPeriods = value;
            return this;
        }

        public Builder partitions(int value) {
            partitions = value;
            return this;
        }

        public Builder threads(int value) {
            threads = value;
            return this;
        }

        public Builder standbys(int value) {
            standbys = value;
            return this;
        }

        public Builder networks(List<Network> value) {
            networks = value;
            return this;
        }

        public Builder clock(Clock value) {
            clock = value;
            return this;
        }

        public ControllerSettings build() {

            return new ControllerSettings(
                    kafka,
                    stateDir,
                    role,
                    topics,
                    instanceId,
                    httpHost,
                    httpPort,
                    advertisedHost,
                    tokenFile,
                    answerRetention,
                    openPeriods,
                    partitions,
                    threads,
                    standbys,
                    networks,
                    clock);
        }
    }
}
