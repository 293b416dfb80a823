package io.bookgate.simulator.recommend;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The books of an in-memory gate that has played an export, under given controls. It has no closed periods, since they
 * are freed, and no notes.
 */
final class PlayedBooks implements BooksReader {
    private final ObservedDemand played;
    private final View view;

    private record View(Rulebook rulebook, Map<Scope, Controls> controls) implements NetworkView {
        @Override
        public Map<Scope, Overrides> overrides() {
            return Map.of();
        }

        @Override
        public @Nullable Instant controlsWrittenAt() {
            return null;
        }
    }

    PlayedBooks(ObservedDemand played, NetworkModel model, List<Controls> controls) {
        this.played = played;
        Map<Scope, Controls> byScope = new HashMap<>();
        controls.forEach(each -> byScope.put(each.scope(), each));
        view = new View(new Rulebook(model, controls, List.of(), Integer.MAX_VALUE), byScope);
    }

    @Override
    public NetworkView snapshot() {
        return view;
    }

    @Override
    public Sale period(String id) {
        return Sale.of(view, counters(id), this::counters);
    }

    private PeriodView counters(String id) {
        Ledger ledger = played.ledger();
        return PeriodView.copy(
                ledger, view.model(), ledger.stored(id, view.network().timeZone()));
    }

    @Override
    public List<Sale> periods(List<String> ids) {
        return ids.stream().map(this::period).toList();
    }

    @Override
    public PeriodNotes notes(String period) {
        return PeriodNotes.NONE;
    }

    @Override
    public List<String> openPeriods() {
        return played.openPeriods();
    }

    @Override
    public List<String> closedPeriods() {
        return List.of();
    }

    @Override
    public List<String> periodsStarting(Collection<String> prefixes) {
        return openPeriods().stream()
                .filter(id -> prefixes.stream().anyMatch(id::startsWith))
                .toList();
    }

    @Override
    public List<String> comparedPeriods() {
        return List.of();
    }

    @Override
    public Sale comparedPeriod(String id) {
        return period(id);
    }
}
