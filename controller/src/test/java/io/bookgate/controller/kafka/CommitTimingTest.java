package io.bookgate.controller.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CommitTimingTest {
    private static final long MILLI = 1_000_000;

    private final CommitTiming timing = new CommitTiming();

    /** Processes one poll at a time in milliseconds, and says whether it is then committed. */
    private boolean commits(int records, boolean full, long millis) {
        timing.polled(records, full, millis * MILLI);
        for (int i = 1; i < records; i++) {
            timing.processed(millis * MILLI);
            assertThat(timing.takeDue(millis * MILLI))
                    .as("in the middle of a poll")
                    .isFalse();
        }
        timing.processed(millis * MILLI);
        return timing.takeDue(millis * MILLI);
    }

    @Test
    void requestsThatComeOneByOneAreEachCommittedAtOnce() {
        for (int request = 0; request < 5; request++) {
            assertThat(commits(1, false, 0)).isTrue();
        }
        assertThat(timing.takeDue(MILLI)).as("with nothing left").isFalse();
    }

    @Test
    void theMoreTheLastCommitHeldTheLongerTheNextWaitsUpToTwentyMilliseconds() {
        assertThat(commits(4, false, 0)).isTrue();
        assertThat(commits(300, false, 5)).isFalse();
        assertThat(timing.takeDue(6 * MILLI)).isTrue();
        assertThat(commits(1, false, 25)).isFalse();
        assertThat(timing.takeDue(26 * MILLI)).isTrue();
        assertThat(commits(1, false, 26)).as("once the crowd has gone").isTrue();
    }

    @Test
    void aBacklogIsLeftToTheCommitIntervalUntilNoPollHasBeenFullForAWhile() {
        assertThat(commits(1_000, true, 0)).isTrue();
        assertThat(commits(1_000, true, 100)).isFalse();
        assertThat(commits(3, false, 349)).isFalse();
        assertThat(timing.takeDue(350 * MILLI)).isTrue();
    }

    @Test
    void recordsThatWereHeldBackOverAPollAreCommittedTogether() {
        timing.polled(500, false, 0);
        timing.polled(1, false, MILLI);
        for (int left = 500; left >= 0; left--) {
            timing.processed(MILLI);
            assertThat(timing.takeDue(MILLI)).isEqualTo(left == 0);
        }
    }

    @Test
    void recordsThatNeverComeAreGivenUpOnAndAreNotCommittedOneByOneIfTheyDo() {
        timing.polled(500, false, 0);

        assertThat(commits(1, false, 1_000)).isTrue();
        timing.processed(1_001 * MILLI);
        assertThat(timing.takeDue(1_001 * MILLI)).isFalse();
        assertThat(timing.takeDue(1_020 * MILLI)).isTrue();
    }

    @Test
    void recordsThatWaitForAnotherTopicDoNotHoldUpThoseAlreadyDecided() {
        timing.polled(2, false, 0);
        timing.processed(0);

        assertThat(timing.takeDue(49 * MILLI)).isFalse();
        assertThat(timing.takeDue(50 * MILLI)).isTrue();
    }
}
