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
 * Brings the counts of what was on sale up to date when the rules change, using the rules from before the change.
 *
 * <p>A ladder's offers are counted at every change of the network, its controls or its overrides. The time that other
 * classes were off sale is counted only when overrides change. A refit makes little difference to that time, and
 * counting it then would make the gate look at every class of every open period at once.
 */
public final class OfferCounts {
    private final PartitionState state;
    private final RequestDecider decider;

    public OfferCounts(PartitionState state, RequestDecider decider) {
        this.state = state;
        this.decider = decider;
    }

    /** Call this after the document has been applied. {@code before} is the network as it was until then. */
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
        // Open the period, because only an open period has counters. Without them, the override would seem to have
        // applied from the first day of sale.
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

    /** The open periods among a period and its neighbours. A change to a period affects its neighbours too. */
    private static List<String> openAround(StoredLedger ledger, String period, Rulebook rules) {
        return Stream.concat(Stream.of(period), rules.neighboursOf(period).periods().stream())
                .map(id -> ledger.stored(id, rules.network().timeZone()))
                .filter(id -> ledger.status(id) == PeriodStatus.OPEN)
                .toList();
    }
}
