package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.StayWeeks;
import io.bookgate.schemas.Stays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a stay is to hold after a change. Nights that are past keep their room type, their rooms and their
 * rate. A week's part is cut in two only where one of those changes, so that it is learned from as the stay that it is.
 *
 * @param held its parts now, earliest first
 * @param open the first night that is not past
 */
record StayChange(Stays stays, List<Part> held, LocalDate open) {
    /** Null if the change would add or drop a night that is past. */
    @Nullable
    List<Part> apply(StayRequest.Details change) {
        Stay was = StayWeeks.stay(held);
        Stay wanted = Stay.atRate(
                requireNonNullElse(change.roomType(), was.roomType()),
                requireNonNullElse(change.arrival(), was.arrival()),
                requireNonNullElse(change.nights(), was.nights()),
                requireNonNullElse(change.rooms(), was.rooms()),
                requireNonNullElse(
                        change.rate(), StayWeeks.stay(held.get(held.size() - 1)).rate()));
        if (!pastNights(was).equals(pastNights(wanted))) {
            return null;
        }
        boolean continues = wanted.arrival().equals(was.arrival()) && isAlike(was, wanted);
        LocalDate cut = continues ? PastNights.later(StayWeeks.monday(open), alikeFrom(was)) : open;
        List<Part> parts = before(cut.isBefore(wanted.departure()) ? cut : wanted.departure());
        Stay rest = wanted.between(cut, wanted.departure());
        if (rest != null) {
            StayWeeks.parts(stays, priced(rest, parts, change.total())).forEach(part -> parts.add(asHeld(part)));
        }
        return parts;
    }

    private List<LocalDate> pastNights(Stay stay) {
        Stay past = stay.between(PastNights.NONE, open);
        return past == null ? List.of() : List.of(past.arrival(), past.departure());
    }

    /** The first of the nights that are all like the last. */
    private LocalDate alikeFrom(Stay whole) {
        LocalDate from = whole.arrival();
        for (Part part : held) {
            Stay run = StayWeeks.stay(part);
            from = isAlike(run, whole) ? from : run.departure();
        }
        return from;
    }

    private static boolean isAlike(Stay one, Stay other) {
        return one.roomType().equals(other.roomType())
                && one.rooms() == other.rooms()
                && isNear(one.rate(), other.rate());
    }

    static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= 1e-6 + 1e-12 * other;
    }

    /** What is held of the nights before a date. */
    List<Part> before(LocalDate until) {
        List<Part> parts = new ArrayList<>();
        for (Part part : held) {
            Stay run = StayWeeks.stay(part);
            Stay kept = run.between(PastNights.NONE, until);
            if (kept != null) {
                parts.addAll(kept.equals(run) ? List.of(part) : StayWeeks.parts(stays, kept));
            }
        }
        return parts;
    }

    /** A total is that of the whole stay, so the nights that can change bear what the others do not. */
    private static Stay priced(Stay rest, List<Part> kept, @Nullable Double total) {
        if (total == null) {
            return rest;
        }
        double fixed = kept.isEmpty() ? 0 : StayWeeks.stay(kept).total();
        if (total < fixed) {
            throw new InputException("total is " + total + ", and nights that are closed were sold for " + fixed
                    + ". Give at least that.");
        }
        return Stay.atTotal(rest.roomType(), rest.arrival(), rest.nights(), rest.rooms(), total - fixed);
    }

    /** A part that is held already, but for rounding, stays exactly as it is. */
    private Part asHeld(Part wanted) {
        Stay run = StayWeeks.stay(wanted);
        return held.stream()
                .filter(part -> {
                    Stay old = StayWeeks.stay(part);
                    return old.arrival().equals(run.arrival()) && old.nights() == run.nights() && isAlike(old, run);
                })
                .findFirst()
                .orElse(wanted);
    }
}
