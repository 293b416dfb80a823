package io.bookgate.audit;

import com.carrotsearch.hppc.cursors.ObjectCursor;
import io.bookgate.schemas.Decision;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each of a network's holds ends exactly once. It must be confirmed in time, or else be given up by its
 * expiry and no later than the close of its period.
 */
final class HoldCheck {
    /** How late a hold may expire. A gate that is working off a backlog expires holds by the requests' timestamps. */
    private static final long LATE_MILLIS = Duration.ofMinutes(5).toMillis();

    private final String network;
    private final Missing missing;
    private final Findings findings;

    /** An expiry that came before the hold's time was up. That is correct only if a close follows it. */
    private @Nullable Decision early;

    private long latest;

    HoldCheck(String network, Missing missing, Findings findings) {
        this.network = network;
        this.missing = missing;
        this.findings = findings;
    }

    /** The kind of request whose first answer a type shares. */
    static String family(String type) {
        return switch (type) {
            case "hold" -> "book";
            case "release", "expire" -> "cancel";
            default -> type;
        };
    }

    /** Sees every decision, before it is entered. */
    void next(Decision decision, long time) {
        latest = Math.max(latest, time);
        Instant expiresAt = decision.expiresAt();
        if (decision.type().equals("expire")) {
            early = expiresAt != null && time + KeyHistory.SLACK_MILLIS < expiresAt.toEpochMilli() ? decision : early;
        } else if (early != null) {
            if (!decision.type().equals("close") && missing.none()) {
                findings.fault(Fault.Kind.WRONG_HOLD, early, "it expired before its time");
            }
            early = null;
        }
    }

    void confirm(PeriodBooks home, Decision decision, long time) {
        PeriodBooks.Booking booking = home.booking(decision);
        boolean held = booking != null && booking.isHeld();
        if (decision.reason() == null && !decision.repeat() && booking != null && held) {
            booking.enter(-1);
            PeriodBooks.Booking sold = booking.confirmed();
            sold.enter(1);
            sold.counted().forEach(part -> part.books().countDemand(part.classId(), part.quantity(), true));
            home.live.put(Fingerprint.of(decision.id()), sold);
            home.confirmed.add(Fingerprint.of(decision.id()));
        } else if (missing.none()
                && isWrong(decision, home.confirmed.contains(Fingerprint.of(decision.id())), booking, time)) {
            findings.fault(
                    Fault.Kind.WRONG_HOLD,
                    decision,
                    FirstAnswer.said(decision.outcome(), decision.reason()) + ", which contradicts the hold's state");
        }
    }

    private static boolean isWrong(
            Decision decision, boolean confirmed, PeriodBooks.@Nullable Booking booking, long time) {
        if (decision.reason() == null) {
            return !(confirmed && decision.repeat());
        }
        boolean inTime = booking != null && time + KeyHistory.SLACK_MILLIS < booking.heldUntil();
        return inTime || (confirmed && booking != null);
    }

    /** Checks that a release or an expiry freed a hold, and not a confirmed booking. */
    void freed(PeriodBooks.Booking booking, Decision decision) {
        if (!booking.isHeld() && !decision.type().equals("cancel")) {
            findings.fault(Fault.Kind.WRONG_HOLD, decision, "a confirmed booking was given up as a hold");
        }
    }

    /** Call it after the last decision. */
    void finish(List<PeriodBooks> periods) {
        for (PeriodBooks home : missing.none() ? periods : List.<PeriodBooks>of()) {
            for (ObjectCursor<PeriodBooks.Booking> each : home.live.values()) {
                PeriodBooks.Booking booking = each.value;
                if (booking.isHeld()
                        && (booking.heldUntil() + LATE_MILLIS < latest
                                || booking.holdings().stream().anyMatch(part -> part.books().closed))) {
                    findings.add(new Fault(
                            Fault.Kind.WRONG_HOLD,
                            network,
                            home.id,
                            null,
                            "a hold until " + Instant.ofEpochMilli(booking.heldUntil())
                                    + " has outlasted its time or its period"));
                }
            }
        }
    }
}
