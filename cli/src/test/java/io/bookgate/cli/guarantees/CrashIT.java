package io.bookgate.cli.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.cli.TestKafka;
import io.bookgate.cli.broker.Ports;
import io.bookgate.schemas.Topics;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Each fault once, with real processes under load. {@link CrashMarathon} is the long version. */
@DisabledOnOs(OS.WINDOWS)
class CrashIT {
    private static final int PER_SECOND = 300;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void nothingIsLostWhenBrokerGateAndUpdaterAreKilledTogether() throws Exception {
        try (Drill drill =
                new Drill(folder, "127.0.0.1:" + Ports.free(), Topics.DEFAULT, new Recoveries()).withCheckouts()) {
            Child all = drill.serveWithItsOwnKafka("all");
            drill.startLoad(PER_SECOND, PER_SECOND);
            drill.killAndRestart("all in one killed", all);
            drill.verify();
            all.signal("TERM");
            assertThat(all.exitCode()).isZero();
            assertThat(all.log()).endsWith("Stopped.\n").doesNotContain("\tat ");
        }
    }

    @Test
    void nothingIsLostAsInstancesAreKilledWipedJoinedPausedAndStopped() throws Exception {
        try (Drill drill = new Drill(folder, TestKafka.bootstrapServers(), TestKafka.freshTopics(), new Recoveries())
                .withCheckouts()) {
            Child first = drill.serve("first", "gate");
            Child updater = drill.serve("updater", "updater");
            drill.startLoad(PER_SECOND, PER_SECOND);
            drill.killAndRestart("gate killed", first);
            drill.killAndRestartUpdater(updater);
            drill.killAndRestartWithoutState("gate killed, state deleted", first, "first");
            Child second = drill.serve("second", "gate");
            drill.awaitReady(second, 1);
            drill.pauseUntilReplaced(first);
            drill.leave(second);
            drill.verify();
        }
    }
}
