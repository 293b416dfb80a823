package io.bookgate.schemas.migration;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Converts the decisions of release 0.2.0 to the current form. That release gave a stay one part for each
 * {@linkplain Weeks week}. It shortened a stay that had already begun with an amendment under a reserved change id.
 *
 * <p>A stay of that release is still stored under the Sunday that named its week, which is now an ordinary night. The
 * close of a week cannot be distinguished from that of a night, so it is not converted.
 */
public final class FormerDecisions {
    /** The change id under which a cancellation gave back the rest of a stay that had begun. */
    public static final String BY_CANCELLATION = "(cancelled)";

    /** The change id under which a no-show gave back the rest of a stay. */
    public static final String BY_NO_SHOW = "(no-show)";

    private FormerDecisions() {}

    /**
     * Converts a decision so that it has one entry, whose parts are nights. A decision in the current form is returned
     * unchanged. The cancellation of a stay that had begun does not say which nights it freed, so its entry remains an
     * accepted amendment to the nights that were kept.
     */
    public static Decision convert(Decision decision) {
        return isFormer(decision) ? with(decision, byNight(last(decision))) : decision;
    }

    /**
     * Converts a decision, given the nights that the stay held before it. These show which nights the cancellation of a
     * stay that had begun freed, so it gets a {@code cancel} entry too.
     */
    public static Decision convert(Decision decision, List<Part> held) {
        if (!isFormer(decision) || !BY_CANCELLATION.equals(last(decision).changeId())) {
            return convert(decision);
        }
        Decision cut = byNight(last(decision));
        Set<String> kept = cut.plainParts().stream().map(Part::period).collect(Collectors.toSet());
        List<Part> freed =
                held.stream().filter(night -> !kept.contains(night.period())).toList();
        // A cancellation that lists no night would free them all.
        return freed.isEmpty() || cut.reason() != null
                ? convert(decision)
                : with(decision, Stay.of(cut.plainParts()), asCancellation(cut, freed));
    }

    private static boolean isFormer(Decision decision) {
        return !decision.entries().isEmpty()
                && last(decision).parts().stream()
                        .anyMatch(routed -> Weeks.isClass(routed.part().classId()));
    }

    /**
     * The decision's last entry, which is the only one needed. A no-show's entry followed an amendment, and lists the
     * same nights.
     */
    private static Decision last(Decision decision) {
        return decision.entries().get(decision.entries().size() - 1);
    }

    private static Decision byNight(Decision entry) {
        return entry.withPeriods(entry.period(), routed(Weeks.byNight(entry.plainParts())));
    }

    private static List<Decision.Routed> routed(List<Part> nights) {
        return nights.stream()
                .map(night -> new Decision.Routed(night, null, null))
                .toList();
    }

    private static Decision asCancellation(Decision cut, List<Part> freed) {
        return new Decision(
                "cancel",
                cut.network(),
                cut.period(),
                cut.id(),
                null,
                routed(freed),
                Outcome.CANCELLED,
                null,
                cut.limitsVersion(),
                cut.repeat(),
                false,
                cut.correlationId(),
                null,
                null,
                null,
                null,
                null,
                null,
                List.of());
    }

    private static Decision with(Decision decision, Decision entry) {
        return with(decision, Stay.of(entry.plainParts()), entry);
    }

    private static Decision with(Decision decision, Stay stay, Decision entry) {
        return new Decision(
                decision.type(),
                decision.network(),
                decision.period(),
                decision.id(),
                decision.changeId(),
                decision.parts(),
                decision.outcome(),
                decision.reason(),
                decision.limitsVersion(),
                decision.repeat(),
                decision.cancelled(),
                decision.correlationId(),
                decision.detail(),
                decision.expiresAt(),
                decision.advice(),
                decision.limit(),
                decision.bidPrice(),
                stay,
                List.of(entry));
    }
}
