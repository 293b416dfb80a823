package io.bookgate.cli.guarantees;

import static io.bookgate.cli.guarantees.Snapshot.Stop.CLEANLY;
import static io.bookgate.cli.guarantees.Snapshot.Stop.KILLED_IDLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A few cases of {@link StorageDrill}. Each must end selling, with every sale standing and a clean audit. */
@DisabledOnOs(OS.WINDOWS)
class StorageIT {
    private static final String CHANGELOG = "bookgate-gate-state-changelog-0";

    private static Snapshot stopped;
    private static Snapshot killed;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @BeforeAll
    static void sell(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path shared) throws IOException {
        List<Snapshot> snapshots = Snapshot.take(shared, CLEANLY, KILLED_IDLE);
        stopped = snapshots.get(0);
        killed = snapshots.get(1);
    }

    @Test
    void aTornRequestsLogRepeatsNoDecisionAndSkipsNoNewRequest() throws IOException {
        assertThat(sellsAfter(killed, new Damage.TornTail("bookgate.requests-0", 10, false, true)))
                .contains("bookgate.requests-0 has lost");
    }

    @Test
    void decisionsWhoseMarkerWasTornAreCommittedAgain() throws IOException {
        assertThat(sellsAfter(killed, new Damage.TornTail("bookgate.decisions-0", 10, false, true)))
                .contains("bookgate.decisions-0 lacked the marker", "now committed")
                .doesNotContain("has lost");
    }

    @Test
    void aChangelogWhoseMarkerWasZeroedAfterACleanStopIsRestored() throws IOException {
        assertThat(sellsAfter(stopped, new Damage.TornTail(CHANGELOG, 10, true, false)))
                .contains(CHANGELOG + " lacked the marker", "now committed");
    }

    @Test
    void bookingsThatTheChangelogLostAreEnteredAgainFromTheDecisions() throws IOException {
        assertThat(sellsAfter(stopped, new Damage.LostTransactions(CHANGELOG, 12)))
                .contains(CHANGELOG + " has lost the decisions", "is ahead of", "are on the books again");
    }

    @Test
    void deadLettersThatTwoTasksHaveLostAreAllAccountedFor() throws IOException {
        assertThat(sellsAfter(stopped, new Damage.LostBatches("bookgate.dead-letters-0", 10)))
                .contains("written by gate-0", "written by gate-1");
    }

    @Test
    void aCoordinatorThatLostItsLatestEpochsHoldsNothingUp() throws IOException {
        assertThat(sellsAfter(stopped, new Damage.LostBatches("__transaction_state-0", 40)))
                .contains("takes new transactional ids");
    }

    @ParameterizedTest
    @ValueSource(strings = {".sst", "MANIFEST"})
    void damagedLocalStateIsRebuilt(String file) throws IOException {
        assertThat(sellsAfter(stopped, new Damage.BrokenStateFile(file, 0, 0.99, false)))
                .contains("is damaged, and is rebuilt");
    }

    @Test
    void aFullDiskStopsTheProcessAndLosesNothing() throws IOException {
        assumeTrue(StorageCase.canFillADisk(), "unshare cannot mount a small disk");

        assertThat(sellsAfter(stopped, new Damage.FullDisk(500))).doesNotContain("has lost");
    }

    private String sellsAfter(Snapshot snapshot, Damage damage) throws IOException {
        StorageCase.Result result = StorageCase.run(folder, snapshot, damage);
        assertThat(result.selling()).as(result.log()).isTrue();
        return result.log();
    }
}
