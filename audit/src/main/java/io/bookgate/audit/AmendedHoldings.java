package io.bookgate.audit;

import io.bookgate.audit.PeriodBooks.Holding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A booking's holdings beside those that an amendment asks for.
 *
 * @param changes the parts that are not as they were, each with the holding in its period that it replaces
 * @param dropped the holdings that no part replaces
 */
record AmendedHoldings(List<Change> changes, List<Holding> dropped) {

    record Change(Holding wanted, @Nullable Holding old) {
        /** The units that are newly asked of its class. */
        int more() {
            return Math.max(
                    0,
                    wanted.quantity() - (old != null && old.classId().equals(wanted.classId()) ? old.quantity() : 0));
        }
    }

    /** A part replaces the first holding of its period and class or, if there is none, another of its period. */
    static AmendedHoldings of(List<Holding> held, List<Holding> wanted) {
        List<Holding> left = new ArrayList<>(held);
        List<Holding> others = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        for (Holding part : wanted) {
            Holding old = take(
                    left,
                    each -> each.books().equals(part.books()) && each.classId().equals(part.classId()));
            if (old == null) {
                others.add(part);
            } else if (!old.isSameAs(part) || isResized(old.take(), part.take())) {
                changes.add(new Change(part, old));
            }
        }
        others.forEach(part ->
                changes.add(new Change(part, take(left, each -> each.books().equals(part.books())))));
        return new AmendedHoldings(changes, left);
    }

    private static boolean isResized(@Nullable SpaceTaken old, @Nullable SpaceTaken now) {
        return old != null && now != null && (old.weight() != now.weight() || old.volume() != now.volume());
    }

    private static @Nullable Holding take(List<Holding> left, Predicate<Holding> suits) {
        Holding found = left.stream().filter(suits).findFirst().orElse(null);
        left.remove(found);
        return found;
    }

    /** The periods whose books it changes. */
    List<PeriodBooks> touched() {
        return Stream.concat(changes.stream().map(Change::wanted), dropped.stream())
                .map(Holding::books)
                .toList();
    }

    /** Counts an accepted change of a stay's product, and returns the units that it asked of the new one. */
    int countDemand(Holding old, Holding product) {
        int more = new Change(product, old.books().equals(product.books()) ? old : null).more();
        if (dropped.isEmpty()) {
            product.books().countDemand(product.classId(), more, true);
        } else {
            product.books().countPerhaps(product.classId(), more);
        }
        return more;
    }

    void countDemand(boolean accepted) {
        for (Change change : changes) {
            if (change.old() == null && !dropped.isEmpty()) {
                change.wanted().books().countPerhaps(change.wanted().classId(), change.more());
            } else {
                change.wanted().books().countDemand(change.wanted().classId(), change.more(), accepted);
            }
        }
    }
}
