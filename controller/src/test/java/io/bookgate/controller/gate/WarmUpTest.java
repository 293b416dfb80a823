package io.bookgate.controller.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Outcome;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void itTakesTheRuleThroughSalesRefusalsHoldsCancellationsAndCloses() {
        assertThat(WarmUp.run())
                .containsKeys(Outcome.ACCEPTED, Outcome.REJECTED, Outcome.CANCELLED)
                .containsEntry(Outcome.CLOSED, 20);
    }
}
