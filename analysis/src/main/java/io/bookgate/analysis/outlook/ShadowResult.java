package io.bookgate.analysis.outlook;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.lp.Service;
import java.util.Map;

/**
 * One closed period as the old system sold it, beside how Bookgate would have.
 *
 * @param wouldReject requests that the old system accepted and Bookgate would not have
 * @param wouldAccept the other way round
 */
public record ShadowResult(Side actual, Side advised, long wouldReject, long wouldAccept) {
    public static final ShadowResult NONE = new ShadowResult(new Side(0, 0), new Side(0, 0), 0, 0);

    /** The units that were on the books at the close, and the revenue. */
    public record Side(long sold, double revenue) {
        static Side of(NetworkModel model, PeriodStatus status, Map<String, Tally> tallies) {
            return new Side(
                    tallies.values().stream().mapToLong(Tally::held).sum(),
                    Service.revenue(model, status, tallies).net());
        }

        Side plus(Side more) {
            return new Side(sold + more.sold, revenue + more.revenue);
        }
    }

    public static ShadowResult of(NetworkModel model, PeriodView books) {
        PeriodStatus status = books.status();
        Map<String, Tally> tallies = books.tallies();
        Disagreements all = books.disagreements().values().stream().reduce(Disagreements.NONE, Disagreements::plus);
        // Show-ups must count as known on both sides or on neither, even if the only no-show was a booking that
        // Bookgate would have refused.
        PeriodStatus known = status.knowsShowUps(tallies.values()) ? PeriodStatus.SETTLED : status;
        return new ShadowResult(
                Side.of(model, known, tallies),
                Side.of(model, known, books.advisedTallies()),
                all.wouldReject(),
                all.wouldAccept());
    }

    /** Raises negative revenue to zero, for use in a counter, which must not fall. */
    public ShadowResult notBelowZero() {
        return new ShadowResult(
                new Side(actual.sold, Math.max(0, actual.revenue)),
                new Side(advised.sold, Math.max(0, advised.revenue)),
                wouldReject,
                wouldAccept);
    }

    public ShadowResult plus(ShadowResult more) {
        return new ShadowResult(
                actual.plus(more.actual),
                advised.plus(more.advised),
                wouldReject + more.wouldReject,
                wouldAccept + more.wouldAccept);
    }
}
