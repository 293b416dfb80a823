package io.bookgate.cli.load;

import io.bookgate.cli.load.Difference.Kind;
import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.StayRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares an export with the books, and lists the differences. */
public final class LoadPlan {
    /** How far back pickup is reported: a week, and the day that has begun since. */
    private static final Duration PICKUP = Duration.ofDays(8);

    private final History history;
    private final ZoneId zone;
    private final ExportDate taken;
    private final Set<String> closed;
    private final PartsMatch match;

    /** Null unless stays are sold, which are known by their id alone. */
    private final @Nullable StayDifferences stays;

    private final Map<Key, StoredBooking> entries = new LinkedHashMap<>();
    private final Map<String, List<Key>> keysById = new HashMap<>();
    /** The entries that a row of the export accounts for. */
    private final Set<Key> matched = new HashSet<>();
    /** By row, the made-up id under which an earlier load booked it. */
    private final Map<Integer, String> earlierIds = new HashMap<>();

    /** {@code period} is the same for all its spellings. */
    private record Key(String period, String id) {}

    private LoadPlan(History history, Network network, ExportDate taken, StoredBooks books) {
        this.history = history;
        zone = network.timeZone();
        this.taken = taken;
        closed = books.periods().stream()
                .filter(period -> period.status().closed())
                .map(StoredBooks.Period::id)
                .collect(Collectors.toSet());
        stays = network.stays() == null ? null : new StayDifferences(closed, LocalDate.now(zone));
        match = new PartsMatch(zone);
        for (StoredBooking entry : books.bookings()) {
            Key key = key(entry.period(), entry.id());
            if (!entries.containsKey(key)) {
                keysById.computeIfAbsent(entry.id(), unused -> new ArrayList<>(1))
                        .add(key);
            }
            // The gate may hold a period under two spellings, as after a change of time zone, each with this id.
            entries.merge(key, entry, (first, second) -> first.booking().live() ? first : second);
        }
    }

    /**
     * Gives a difference for each request that was on sale when the export was taken, in order of booking. The bookings
     * that the export lacks come last.
     */
    public static List<Difference> between(History history, Network network, ExportDate taken, StoredBooks books) {
        LoadPlan plan = new LoadPlan(history, network, taken, books);
        List<ExportedBooking> export = ExportedBooking.of(history, network, taken.asOf(), plan.keysById::containsKey);
        export.forEach(each -> plan.matched.addAll(plan.versions(plan.key(each))));
        plan.findEarlierIds(export);
        Map<String, Long> times = export.stream()
                .collect(Collectors.groupingBy(each -> each.book().id(), Collectors.counting()));
        List<Difference> all = new ArrayList<>();
        for (ExportedBooking each : export) {
            Difference found = plan.stays != null
                    ? plan.compareStay(each, plan.stays)
                    : plan.compare(each, times.getOrDefault(each.book().id(), 0L) == 1);
            if (found != null) {
                all.add(found);
            }
        }
        plan.addMissing(history, all);
        return all;
    }

    private Key key(String period, String id) {
        return new Key(stays != null ? StayRequest.PERIOD : PeriodIds.identity(period, zone), id);
    }

    private Key key(ExportedBooking stated) {
        return key(
                stated.book().period(),
                earlierIds.getOrDefault(stated.row(), stated.book().id()));
    }

    /** The key of a booking's first entry, and the keys under which it has been reinstated since. */
    private List<Key> versions(Key first) {
        List<Key> found = new ArrayList<>(1);
        for (Key key = first;
                entries.containsKey(key);
                key = new Key(first.period(), LoadId.again(first.id(), found.size() + 1))) {
            found.add(key);
        }
        return found;
    }

    private @Nullable StoredBooking latest(List<Key> versions) {
        return versions.isEmpty() ? null : entries.get(versions.get(versions.size() - 1));
    }

    /**
     * A made-up id changes with the way in which its row is read, and an export may have gained ids. A row that seems new
     * is therefore paired with a similar booking that a load made and no other row accounts for.
     */
    private void findEarlierIds(List<ExportedBooking> export) {
        Map<String, List<StoredBooking>> spare = new HashMap<>();
        entries.forEach((key, entry) -> {
            if (LoadId.isMadeUp(key.id()) && !matched.contains(key)) {
                spare.computeIfAbsent(match.shape(asked(entry.booking())), unused -> new ArrayList<>())
                        .add(entry);
            }
        });
        List<BiPredicate<ExportedBooking, Booking>> likenesses = List.of(
                (row, entry) ->
                        row.takesSpace() && match.holds(entry, row.book().parts()),
                (row, entry) -> row.takesSpace() == entry.live(),
                (row, entry) -> row.status() == Status.CANCELLED
                        && match.holds(entry, row.book().parts()));
        for (BiPredicate<ExportedBooking, Booking> alike : likenesses) {
            for (ExportedBooking row : spare.isEmpty() ? List.<ExportedBooking>of() : export) {
                List<StoredBooking> candidates =
                        spare.get(match.shape(row.book().parts()));
                for (int i = 0; candidates != null && i < candidates.size() && !entries.containsKey(key(row)); i++) {
                    if (alike.test(row, candidates.get(i).booking())) {
                        earlierIds.put(row.row(), candidates.remove(i).id());
                        matched.addAll(versions(key(row)));
                    }
                }
            }
        }
    }

    /** What an entry holds or, if it holds nothing, what it had asked for. */
    static List<Part> asked(Booking entry) {
        Answer answer = entry.booked();
        return entry.live() || answer == null
                ? entry.parts()
                : answer.parts().stream().map(Decision.Routed::part).toList();
    }

    private @Nullable Difference compare(ExportedBooking stated, boolean hasUniqueId) {
        Key key = key(stated);
        List<Key> versions = versions(key);
        StoredBooking own = latest(versions);
        boolean live = own != null && own.booking().live();
        StoredBooking elsewhere = hasUniqueId && !live && stated.status() != Status.REJECTED ? elsewhere(key) : null;
        if (stated.past() && elsewhere == null) {
            return null;
        }
        Kind kind = elsewhere != null ? Kind.MOVE : own == null ? Kind.BOOK : kind(stated, own.booking());
        for (StoredBooking touched : new StoredBooking[] {own, elsewhere}) {
            if (touched != null && wouldUndo(kind, stated, touched)) {
                return Difference.newer(touched, false);
            }
        }
        String id = own == null
                ? key.id()
                : kind == Kind.MOVE || kind == Kind.REINSTATE ? LoadId.again(key.id(), versions.size() + 1) : own.id();
        // What has moved into the past only leaves its old period.
        List<Part> parts = stated.past() ? List.of() : stated.book().parts();
        String period = live && own != null ? own.period() : stated.book().period();
        return new Difference(kind, stated.row(), period, id, parts, elsewhere != null ? elsewhere : own);
    }

    private @Nullable Difference compareStay(ExportedBooking stated, StayDifferences nights) {
        Key key = key(stated);
        List<Key> versions = versions(key);
        StoredBooking own = latest(versions);
        List<Part> exported = stated.book().parts();
        // A stay that was cancelled or a no-show takes no night after the first.
        boolean over = stated.past()
                || (stated.status() != Status.BOOKED && hasEnded(exported.get(0).period()) && !isPickup(stated, own));
        if (over && (own == null || !isToCome(own))) {
            return null;
        }
        StayDifferences.Change change;
        if (own != null && own.booking().live() && !own.booking().isHeld()) {
            change = nights.change(stated, own.booking());
        } else {
            Kind kind = own == null ? Kind.BOOK : kind(stated, own.booking());
            List<Part> left = nights.bookable(exported);
            // Only a guest who came is booked without the first nights. A no-show would then keep the wrong one.
            boolean cut = !left.isEmpty() && stated.status() == Status.BOOKED;
            change = !cut && left.size() < exported.size() && (kind == Kind.BOOK || kind == Kind.REINSTATE)
                    ? new StayDifferences.Change(Kind.CLOSED, exported, false)
                    : new StayDifferences.Change(kind, cut ? left : exported, kind == Kind.REINSTATE);
        }
        if (own != null && wouldUndo(change.kind(), stated, own)) {
            return Difference.newer(own, true);
        }
        String id = own == null ? key.id() : change.anew() ? LoadId.again(key.id(), versions.size() + 1) : own.id();
        return new Difference(change.kind(), stated.row(), StayRequest.PERIOD, id, change.nights(), own);
    }

    /** Whether it is a new stay whose cancellation, though its arrival has passed, is still in its later nights' pickup. */
    private boolean isPickup(ExportedBooking stated, @Nullable StoredBooking own) {
        Instant cancelled = stated.status() == Status.CANCELLED ? history.cancelledAt(stated.row()) : null;
        return own == null
                && cancelled != null
                && cancelled.isAfter(taken.asOf().minus(PICKUP))
                && stated.book().parts().stream().noneMatch(night -> closed.contains(night.period()));
    }

    /** Whether following the export would change an entry that is newer than it. */
    private boolean wouldUndo(Kind kind, ExportedBooking stated, StoredBooking entry) {
        boolean changes = kind == Kind.SAME
                ? stated.status() == Status.NO_SHOW && entry.booking().live()
                : kind != Kind.CLOSED;
        return changes && taken.isOlderThan(entry);
    }

    private boolean hasEnded(String period) {
        PeriodDate date = PeriodDate.of(period, zone);
        return date == null || !date.end().toInstant().isAfter(taken.asOf());
    }

    private Kind kind(ExportedBooking stated, Booking entry) {
        Answer booked = entry.booked();
        if (entry.isHeld()) {
            return Kind.HELD;
        } else if (entry.live()) {
            return !stated.takesSpace()
                    ? Kind.CANCEL
                    : match.holds(entry, stated.book().parts()) ? Kind.SAME : Kind.AMEND;
        } else if (booked != null && booked.reason() == Reason.PERIOD_CLOSED) {
            return Kind.CLOSED;
        } else if (stated.takesSpace()) {
            return Kind.REINSTATE;
        }
        // An interrupted load may have sent only the cancellation that goes before a request that was turned away.
        return booked == null && stated.status() == Status.REJECTED ? Kind.BOOK : Kind.SAME;
    }

    /** The booking with this id in another period, if there is just one. */
    private @Nullable StoredBooking elsewhere(Key key) {
        List<StoredBooking> found = keysById.getOrDefault(key.id(), List.of()).stream()
                .filter(other -> !other.equals(key))
                .map(other -> Objects.requireNonNull(latest(versions(other))))
                .filter(this::isToCome)
                .toList();
        if (found.size() != 1) {
            return null;
        }
        matched.add(key(found.get(0).period(), found.get(0).id()));
        return found.get(0);
    }

    private boolean isToCome(StoredBooking entry) {
        Booking booking = entry.booking();
        return !booking.isHeld()
                && !booking.wasCancelled()
                && booking.parts().stream()
                        .map(Part::period)
                        .anyMatch(period -> !closed.contains(period) && !hasEnded(period));
    }

    private void addMissing(History history, List<Difference> all) {
        NavigableSet<LocalDate> dates = new TreeSet<>();
        for (int period = 0; period < history.periods(); period++) {
            PeriodDate date = history.periodDate(period);
            if (date != null && history.rowsOf(period).length > 0) {
                dates.add(date.date());
            }
        }
        entries.forEach((key, entry) -> {
            if (matched.contains(key) || !isToCome(entry)) {
                return;
            }
            if (taken.isOlderThan(entry)) {
                all.add(Difference.newer(entry, stays != null));
            } else {
                PeriodDate date = PeriodDate.of(
                        stays == null
                                ? entry.period()
                                : entry.booking().parts().get(0).period(),
                        zone);
                boolean covered =
                        date != null && dates.floor(date.date()) != null && dates.ceiling(date.date()) != null;
                all.add(new Difference(
                        covered ? Kind.MISSING : Kind.NOT_COVERED,
                        -1,
                        stays == null ? entry.period() : StayRequest.PERIOD,
                        entry.id(),
                        List.of(),
                        entry));
            }
        });
    }
}
