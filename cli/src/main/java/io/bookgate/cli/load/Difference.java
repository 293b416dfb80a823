package io.bookgate.cli.load;

import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Word;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one booking of an export differs from the books.
 *
 * @param row the history's row; -1 for a booking that the export lacks
 * @param period the gate knows the booking by this and its {@code id}
 * @param parts what the export says that it holds
 * @param stored the entry that it changes or takes the place of
 */
public record Difference(
        Kind kind,
        int row,
        String period,
        String id,
        List<Part> parts,
        @Nullable StoredBooking stored) {
    /** What would bring the books into step. */
    public enum Kind implements Word {
        /** The books agree with the export. */
        SAME,
        /** It cannot be loaded, because its period has closed. */
        CLOSED,
        BOOK,
        CANCEL,
        AMEND,
        REINSTATE,
        MOVE,
        /** The gate has this id as a hold, which only its shop may confirm or release. */
        HELD,
        /** The export lacks it, though it covers its date. */
        MISSING,
        /** The export lacks it, and does not cover its date. */
        NOT_COVERED,
        /** It was booked or changed after the export was taken. */
        NEWER;

        boolean needsSync() {
            return this == AMEND || this == REINSTATE || this == MOVE;
        }
    }

    /** Says that an entry is to stay as it is, since the export cannot know of its last change. */
    static Difference newer(StoredBooking entry, boolean isStay) {
        return new Difference(
                Kind.NEWER, -1, isStay ? StayRequest.PERIOD : entry.period(), entry.id(), List.of(), entry);
    }

    /** Which booking it is, for people. */
    public String name() {
        String when = when();
        return Names.quote(kind == Kind.REINSTATE && stored != null ? stored.id() : id)
                + (when.isEmpty() ? "" : (isStay() ? " arriving " : " in ") + when);
    }

    /** Whether it is reinstated under its own id, as a stay is that was a no-show. */
    public boolean keepsId() {
        return stored != null && stored.id().equals(id);
    }

    private boolean isStay() {
        return period.equals(StayRequest.PERIOD);
    }

    /** The booking's period, or a stay's arrival. It is empty if the gate has only had the stay's cancellation. */
    public String when() {
        if (!isStay()) {
            return period;
        }
        List<Part> known =
                parts.isEmpty() ? LoadPlan.asked(Objects.requireNonNull(stored).booking()) : parts;
        return known.isEmpty() ? "" : Stay.of(known).arrival().toString();
    }

    /** What differs, for people. */
    public String detail() {
        String held = stored == null ? "" : describe(stored.booking().parts());
        return switch (kind) {
            case SAME, CLOSED, BOOK -> describe(parts);
            case CANCEL, MISSING, NOT_COVERED -> held;
            case AMEND -> held + " on the books, " + describe(parts) + " in the export";
            case REINSTATE -> {
                Booking old = Objects.requireNonNull(stored).booking();
                yield (old.noShow() ? "a no-show" : old.live() && !old.wasCancelled() ? "over" : "cancelled or refused")
                        + " on the books";
            }
            case MOVE ->
                "on the books "
                        + (isStay()
                                ? "as " + held
                                : "in " + Objects.requireNonNull(stored).period());
            case NEWER -> "booked or changed since the export";
            case HELD -> "a hold on the books";
        };
    }

    private String describe(List<Part> parts) {
        if (isStay() && !parts.isEmpty()) {
            Stay stay = Stay.of(parts);
            return String.format(
                    Locale.ROOT,
                    "%d %s from %s to %s at %,.2f",
                    stay.rooms(),
                    Names.quote(stay.roomType()),
                    stay.arrival(),
                    stay.departure(),
                    stay.total());
        }
        return parts.stream()
                .map(part -> part.quantity() + " " + Names.quote(part.classId())
                        + (part.fare() == null ? "" : String.format(Locale.ROOT, " at %,.2f", part.fare())))
                .collect(Collectors.joining(" and "));
    }
}
