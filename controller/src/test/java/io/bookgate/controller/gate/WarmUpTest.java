package io.bookgate.controller.gate;

import io.bookgate.schemas.Outcome;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;
class WarmUpTest {
    @Test
    void itTakesTheRuleThroughSalesRefusalsHoldsCancellationsAndCloses() {
        assertThat(WarmUp.run())
                .containsKeys(Outcome.ACCEPTED, Outcome.REJECTED, Outcome.CANCELLED)
                .containsEntry(Outcome.CLOSED, 20);
    }
}
