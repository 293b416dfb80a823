package io.bookgate.schemas.migration;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives the decisions of release 0.2.0 today's form. Those about stays had a part for each {@linkplain Weeks week}, and
 * cut a stay that had begun with an amendment under a change id of their own.
 *
 * <p>A stay of that release is still known by the Sunday that named its week, which is now a night like any other. A
 * close of a week does not say that it is one, so it is left as it is.
 */
public final class FormerDecisions {
    /** The change id under which a cancellation gave back the rest of a stay that had begun. */
    public static final String BY_CANCELLATION = "(cancelled)";

    /** The same for a no-show. */
    public static final String BY_NO_SHOW = "(no-show)";

    private FormerDecisions() {}

    /**
     * The decision with one entry, whose parts are nights. Any that has today's form is returned as it is. The
     * cancellation of a stay that had begun does not tell which nights it freed, so its entry remains an accepted
     * amendment to the nights that were kept.
     */
    public static Decision convert(Decision decision) {
        return isFormer(decision) ? with(decision, byNight(last(decision))) : decision;
    }

    /** The same, given the nights that the stay held before. With them, every cancellation has a {@code cancel} entry. */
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

    /** A no-show had an amendment before it, and lists the same nights. */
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
