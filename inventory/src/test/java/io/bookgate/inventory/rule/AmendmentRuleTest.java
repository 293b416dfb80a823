package io.bookgate.inventory.rule;

import static io.bookgate.inventory.rule.Shop.DAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AmendmentRuleTest {
    private final Shop shop = Shop.airline(10, 10);

    @Test
    void aRejectedIncreaseKeepsTheOriginal() {
        shop.book("a", "flex", 4);
        shop.book("b", "flex", 4);
        assertThat(shop.amend("a", "1", null, 7).reason()).isEqualTo(Reason.CEILING);
        assertThat(shop.load("out")).isEqualTo(8);
        assertThat(shop.amend("a", "2", null, 6).outcome()).isEqualTo(Outcome.ACCEPTED);
        shop.cancel("a");
        assertThat(shop.load("out")).isEqualTo(4);
    }

    @Test
    void aDecreaseOrAnUpgradeIsAcceptedOnAnOversoldResource() {
        shop.send(new Request.Book("coast", DAY, "a", List.of(Part.of(DAY, "saver", 14)), true, Stamp.NONE));
        shop.limited(Map.of("saver", 0));
        assertThat(shop.amend("a", "1", null, 13).outcome()).isEqualTo(Outcome.ACCEPTED);
        assertThat(shop.amend("a", "2", "flex", null).outcome()).isEqualTo(Outcome.ACCEPTED);
        assertThat(shop.amend("a", "3", "saver", null).reason()).isEqualTo(Reason.LIMIT);
        assertThat(shop.ledger.tally(DAY, "flex").sold()).isEqualTo(13);
        assertThat(shop.ledger.tally(DAY, "saver").sold()).isZero();
    }

    @Test
    void aChangeSentAgainIsNotAppliedAgain() {
        shop.book("a", "flex", 1);
        shop.amend("a", "1", null, 5);
        shop.amend("a", "2", null, 2);
        assertThat(shop.amend("a", "1", null, 5).repeat()).isTrue();
        assertThat(shop.amend("a", "1", null, 6).reason()).isEqualTo(Reason.ID_CONFLICT);
        assertThat(shop.book("a", "flex", 1).repeat()).isTrue();
        assertThat(shop.load("out")).isEqualTo(2);
    }

    @Test
    void onlyALiveBookingInOnePartCanBeAmended() {
        shop.book("trip", Stamp.NONE, Part.of(DAY, "flex", 1), Part.of("back", "flex", 1));
        assertThat(shop.amend("trip", "1", null, 2).reason()).isEqualTo(Reason.INVALID);
        assertThat(shop.amend("nobody", "1", null, 2).reason()).isEqualTo(Reason.UNKNOWN_BOOKING);
    }
}
