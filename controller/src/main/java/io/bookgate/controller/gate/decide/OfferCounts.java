package io.bookgate.controller.gate.decide;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.gate.state.LedgerEntries;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.gate.state.StoredLedger;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Input;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.inventory.watch.OffSaleSpells;
import io.bookgate.schemas.Controls;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has the offers of ladders counted up to each change of network, controls or overrides, under the rules before it.
 * Other classes' spells off sale are counted at a change of overrides alone. A refit moves them little, and would have
 * the gate look at every class of every open period at once.
 */
public final class OfferCounts {
    private final PartitionState state;
    private final RequestDecider decider;

    public OfferCounts(PartitionState state, RequestDecider decider) {
        this.state = state;
        this.decider = decider;
    }

    /** Call it once the document has been applied to the network, which was {@code before} until then. */
    public void changed(@Nullable NetworkSnapshot before, Document document, long writtenAt) {
        if (before == null) {
            return;
        }
        boolean offers = !before.network().ladders().isEmpty();
        boolean spells = document.input() == Input.OVERRIDES;
        if (!offers && !spells) {
            return;
        }
        Rulebook old = before.rulebook();
        Rulebook next =
                requireNonNull(state.networkCache().get(document.network())).rulebook();
        StoredLedger ledger = state.ledger(before);
        Instant now = Instant.ofEpochMilli(writtenAt);
        String period = document.input() == Input.OVERRIDES ? document.scope().period() : null;
        // Only an open period has counters, and without them the override would seem to have held from the first day.
        if (offers && period != null && LadderOffers.isOnSaleUnopened(old, ledger, period, now)) {
            ledger.put(period, PeriodStatus.OPEN);
            decider.followTransitions(before, ledger);
        }
        Controls controls =
                document.input() == Input.CONTROLS ? before.controls().get(document.scope()) : null;
        boolean shared = (controls != null && !controls.covers().isEmpty())
                || (document.content() instanceof Controls each
                        && !each.covers().isEmpty());
        String only = shared ? null : document.scope().period();
        for (String open : only == null
                ? LedgerEntries.listOpen(state.store().entries(), before.ledger())
                : openAround(ledger, only, old)) {
            if (new LedgerBooks(old, ledger, open).sellsAlikeUnder(next)) {
                continue;
            }
            if (offers) {
                LadderOffers.beforeChange(old, ledger, open, now);
            }
            if (spells) {
                OffSaleSpells.beforeChange(old, ledger, open, now);
            }
        }
    }

    /** Those that are open of a period and its neighbours, which follow it. */
    private static List<String> openAround(StoredLedger ledger, String period, Rulebook rules) {
        return Stream.concat(Stream.of(period), rules.neighboursOf(period).periods().stream())
                .map(id -> ledger.stored(id, rules.network().timeZone()))
                .filter(id -> ledger.status(id) == PeriodStatus.OPEN)
                .toList();
    }
}
