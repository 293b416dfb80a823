package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.FareChoice;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a booking would have after an amendment. A part is judged only if it takes more than the part that it
 * replaces.
 */
final class AmendedParts {
    private final Lookup lookup;
    private final Booking known;
    private final Pairing pairing;
    private final List<Allocation> asked = new ArrayList<>();

    private boolean allOpen = true;

    /**
     * Prices the wanted parts. The network must have the class or ladder of each, unless the booking already has that
     * part unchanged.
     */
    AmendedParts(Lookup lookup, List<Part> wanted) {
        this.lookup = lookup;
        known = lookup.booking();
        List<Part> parts = wanted.stream().map(this::withClass).toList();
        pairing = new Pairing(known.allocations(), parts);
        for (int i = 0; i < parts.size(); i++) {
            asked.add(priced(parts.get(i), pairing.fareOf(i)));
        }
    }

    /**
     * Chooses the class for a part that names a ladder. If the booking already has a class of that ladder in the
     * period, at a fare that the part would pay, it keeps that class.
     */
    private Part withClass(Part part) {
        Part.Choice choice = part.choice();
        if (choice == null) {
            return part;
        }
        NetworkModel model = lookup.terms(part).model();
        for (Allocation held : known.allocations()) {
            int c = model.classNumber(held.part().classId());
            if (held.part().period().equals(part.period())
                    && c >= 0
                    && model.ladders().of(c) == model.ladders().number(choice.ladder())
                    && held.fares() <= held.part().quantity() * choice.maxFare()) {
                return Part.of(part.period(), held.part().classId(), part.quantity());
            }
        }
        FareChoice chosen = new Trial(lookup).choose(part);
        allOpen &= chosen.open();
        return chosen.part().at(chosen.part().fare());
    }

    /** Within its class a booking keeps the fare at which it was sold, unless the part states another. */
    private Allocation priced(Part wanted, @Nullable Allocation sold) {
        if (!lookup.sells(wanted.classId())) {
            return requireNonNull(sold);
        }
        Part part = sold == null || wanted.fare() != null
                ? wanted
                : wanted.at(sold.part().fare());
        Allocation usual = lookup.allocation(part, lookup.claim(part));
        if (sold == null || part.fare() != null) {
            return usual;
        }
        NetworkModel model = lookup.terms(part).model();
        double kept = sold.fares()
                * charged(model, usual.weight(), usual.volume())
                / charged(model, sold.weight(), sold.volume());
        return Double.isFinite(kept) ? usual.soldFor(kept) : usual;
    }

    private static double charged(NetworkModel model, double weight, double volume) {
        return model.dimensions() == 1 ? weight : model.chargeable(weight, volume);
    }

    /** The wanted parts, in the amendment's order. */
    List<Part> parts() {
        return Allocation.parts(asked);
    }

    /** Once judged, what the booking would hold, each part on the route that it would take. */
    List<Allocation> held() {
        return IntStream.range(0, asked.size())
                .mapToObj(i -> asked.get(i).inPlaceOf(pairing.replacedBy(i)))
                .toList();
    }

    /** The periods whose books would change. */
    List<String> changedPeriods() {
        Stream<Allocation> changed = IntStream.range(0, asked.size())
                .filter(i -> !asked.get(i).isSameAs(pairing.replacedBy(i)))
                .mapToObj(asked::get);
        return Stream.concat(changed, pairing.dropped().stream())
                .map(each -> each.part().period())
                .distinct()
                .toList();
    }

    /** The parts that would take more than the booking has. */
    List<Part> growing() {
        return IntStream.range(0, asked.size())
                .filter(this::grows)
                .mapToObj(i -> asked.get(i).part())
                .toList();
    }

    private boolean grows(int i) {
        Allocation old = pairing.replacedBy(i);
        return old == null || !asked.get(i).fitsInside(old);
    }

    /** Judges all growing parts together. Their extra fares have to cover only the extra space. */
    Quote judge() {
        Trial trial = new Trial(lookup);
        known.allocations().forEach(old -> trial.take(old, -1));
        for (int i = 0; i < asked.size(); i++) {
            if (!grows(i)) {
                trial.take(asked.get(i).on(requireNonNull(pairing.replacedBy(i)).route()), 1);
            }
        }
        Quote quote = new Quote();
        if (!allOpen) {
            quote.refuse(Reason.BID_PRICE, Double.NaN);
        }
        IntStream.range(0, asked.size()).filter(this::grows).forEachOrdered(i -> place(trial, quote, i));
        quote.checkRun(lookup, known, parts());
        return quote;
    }

    /** Puts a part on the trial's books, and adds to the quote only the fare and the price that it adds. */
    private void place(Trial trial, Quote quote, int i) {
        Part part = asked.get(i).part();
        Allocation old = pairing.replacedBy(i);
        Terms terms = lookup.terms(part);
        Books books = old == null ? trial.books(part) : new KeepingItsRoom(trial.books(part), terms, old);
        Claim claim = lookup.claim(part).worth(asked.get(i).fares());
        quote.refuse(terms.place(books, claim), terms, claim);
        Allocation placed = lookup.allocation(part, claim);
        asked.set(i, placed);
        boolean takesNoMore = old != null
                && placed.weight() <= old.weight()
                && placed.volume() <= old.volume()
                && old.route().containsAll(placed.route());
        if (!takesNoMore) {
            Claim before = old == null ? null : worthOf(old, terms, books);
            quote.add(
                    before == null ? claim.value() : Math.max(0, claim.value() - before.value()),
                    before == null ? claim.price() : claim.price() - before.price());
        }
        trial.take(placed, 1);
    }

    /** What an old allocation was sold for, and what its space is worth now; null if that has no price. */
    private @Nullable Claim worthOf(Allocation old, Terms terms, Books books) {
        if (!lookup.sells(old.part().classId())) {
            return null;
        }
        Claim before = lookup.claim(old.part());
        if (terms.place(books, before) != null || !Double.isFinite(before.price())) {
            return null;
        }
        return old.part().fare() != null ? before : before.worth(old.fares());
    }

    /**
     * A view of the books without the old allocation, adjusted so that the space it had still fits, even if a resource
     * is now oversold.
     */
    private record KeepingItsRoom(Books rest, Terms terms, Allocation old) implements Books {
        @Override
        public double pressure(int ladder) {
            return rest.pressure(ladder);
        }

        @Override
        public double sold(int c) {
            boolean own = terms.model().bookingClass(c).id().equals(old.part().classId());
            return own ? Math.min(rest.sold(c), terms.limit(c) - old.units()) : rest.sold(c);
        }

        @Override
        public double load(int row) {
            int dimensions = terms.model().dimensions();
            if (!old.route().contains(terms.model().resourceId(row / dimensions))) {
                return rest.load(row);
            }
            double had = row % dimensions == 0 ? old.weight() : old.volume();
            // Go by the room left, since a load above its own ceiling is not oversold while upgrades can serve it.
            return rest.load(row) - Math.max(0, had - terms.room(rest, row));
        }
    }
}
