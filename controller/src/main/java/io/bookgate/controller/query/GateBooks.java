package io.bookgate.controller.query;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.changes.ChangeJournal;
import io.bookgate.controller.gate.state.CommittedState;
import io.bookgate.controller.gate.state.DisputedRequests;
import io.bookgate.controller.gate.state.HeldBookings;
import io.bookgate.controller.gate.state.JournalReader;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.Refusals;
import io.bookgate.inventory.ledger.Booking;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One network's committed books. Each read is of one commit, and may throw {@link UnknownNetworkException}. */
public final class GateBooks implements BooksReader {
    private final CommittedState state;
    private final JournalReader journals;
    private final String network;

    GateBooks(CommittedState state, JournalReader journals, String network) {
        this.state = state;
        this.journals = journals;
        this.network = network;
    }

    @Override
    public NetworkView snapshot() {
        return ask(snapshot -> snapshot);
    }

    @Override
    public Sale period(String id) {
        return ask(snapshot -> state.sale(snapshot, state.period(snapshot, id)));
    }

    @Override
    public List<Sale> periods(List<String> ids) {
        return ask(snapshot -> state.periods(snapshot, ids).stream()
                .map(books -> state.sale(snapshot, books))
                .toList());
    }

    @Override
    public PeriodNotes notes(String period) {
        return ask(snapshot -> state.notes(snapshot, period));
    }

    @Override
    public List<String> openPeriods() {
        return ask(state::openPeriods);
    }

    @Override
    public List<String> closedPeriods() {
        return ask(state::closedPeriods);
    }

    @Override
    public List<String> periodsStarting(Collection<String> prefixes) {
        return ask(snapshot -> state.periodsStarting(snapshot, prefixes));
    }

    @Override
    public List<String> comparedPeriods() {
        return ask(state::compared);
    }

    /** A compared period is kept for as long as its network. */
    @Override
    public Sale comparedPeriod(String id) {
        return ask(snapshot -> state.compared(snapshot, id).map(books -> new Sale(snapshot, books)))
                .orElseThrow(() -> new UnknownNetworkException(network));
    }

    /** Empty if the id is unseen, or all of its periods have been freed. */
    public Optional<Booking> booking(String period, String id) {
        return ask(snapshot -> state.booking(snapshot, period, id));
    }

    /**
     * The bookings that hold space in a period, starting after the given key. They are read a few at a time, as they
     * are needed.
     */
    public Stream<HeldBookings.Held> bookings(String period, HeldBookings.@Nullable Key after) {
        return Stream.iterate(
                        Optional.of(slice(period, after)),
                        Optional::isPresent,
                        read -> read.map(HeldBookings.Slice::next).map(next -> slice(period, next)))
                .flatMap(read -> read.orElseThrow().bookings().stream());
    }

    private HeldBookings.Slice slice(String period, HeldBookings.@Nullable Key after) {
        return ask(snapshot -> state.bookings(snapshot, period, after));
    }

    /** The overrides in force, and the changes that led to them. */
    public ChangeJournal journal() {
        return journals.read(network).orElseThrow(() -> new UnknownNetworkException(network));
    }

    public Refusals refusals(String period) {
        return ask(snapshot -> state.refusals(snapshot, period));
    }

    public DisputedRequests disputed(String period) {
        return ask(snapshot -> state.disputed(snapshot, period));
    }

    private <T> T ask(Function<NetworkSnapshot, T> question) {
        return state.ask(network, snapshot -> Optional.of(question.apply(snapshot)))
                .orElseThrow(() -> new UnknownNetworkException(network));
    }
}
