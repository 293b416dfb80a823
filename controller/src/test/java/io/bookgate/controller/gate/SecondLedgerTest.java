package io.bookgate.controller.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.schemas.Reason;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Shadow mode's second ledger in the store. Of two seats the old system sells three, and the advice two. */
class SecondLedgerTest extends GateFixture {
    private static final String SHADOW = "'mode':'shadow',";
    private static final String THIRD = "'id':'3','class':'a'";

    @BeforeEach
    void oversell() {
        publish(2, SHADOW);
        List.of("1", "2", "3").forEach(id -> book("p", id));
    }

    private Reason advice(String fields) {
        request("p", fields);
        return decisions().get(0).advice().reason();
    }

    private PeriodView books() {
        return reader.period("n", "p").orElseThrow().period();
    }

    @Test
    void itOutlastsARestartAndTheAnswersOfAComparedPeriod() {
        driver.restart();
        assertThat(advice(THIRD)).isEqualTo(Reason.CEILING);
        close("p");
        driver.advance(RETENTION);
        driver.steps(3);

        PeriodView kept = reader.books("n").comparedPeriod("p").period();
        assertThat(kept.tallies().get("a").held()).isEqualTo(3);
        assertThat(kept.advisedTallies().get("a").held()).isEqualTo(2);
        assertThat(kept.disagreements()).isEqualTo(Map.of("a", new Disagreements(1, 0)));
        assertThat(driver.dump()).as("answers on either ledger").doesNotContainPattern("(?m)^4c017070ff(41|62)");
    }

    @Test
    void goingLiveDropsItSoThatShadowModeStartsFromTheTrueBooks() {
        publish(2);
        assertThat(books().others().keys()).isEmpty();
        assertThat(driver.dump()).doesNotContainPattern("(?m)^4c017070ff(63)?41");
        cancel("p", "1");
        cancel("p", "2");
        assertThat(books().others().keys()).as("live selling writes none").isEmpty();

        publish(2, SHADOW);

        assertThat(advice("'id':'4','class':'a'")).isNull();
        assertThat(advice("'id':'5','class':'a'")).isEqualTo(Reason.CEILING);
    }
}
