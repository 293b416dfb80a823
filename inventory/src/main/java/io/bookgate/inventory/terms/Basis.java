package io.bookgate.inventory.terms;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.Digest;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The overrides that controls are solved for. The planner writes their digest into {@link Controls#basis()}, and the
 * gate applies such controls only while the same overrides are in force.
 * @param limits manual limits; one that is null limits nothing, as that of a class which has been opened
 */
public record Basis(
        Map<String, Overrides.Capacity> capacities,
        Map<String, @Nullable Integer> limits,
        Map<String, Double> fares,
        double demandFactor) {
    private static final String MANUAL = "~manual";
    private static final String SEPARATOR = "/";

    /** All that a period is sold under, given the network's manual limits and the period's own overrides. */
    public static Basis of(@Nullable Overrides networkWide, @Nullable Overrides own) {
        Map<String, @Nullable Integer> limits = new HashMap<>();
        if (networkWide != null) {
            limits.putAll(networkWide.limits());
        }
        if (own != null) {
            limits.putAll(own.limits());
        }
        opened(networkWide, own).forEach(id -> limits.put(id, null));
        return own == null
                ? ofLimits(limits)
                : new Basis(own.resources(), limits, own.fares(), requireNonNullElse(own.demandFactor(), 1.0));
    }

    /**
     * The classes that are sold whatever their limit and bid price. A period's own limit on a class takes precedence
     * over a network-wide opening.
     */
    public static Set<String> opened(@Nullable Overrides networkWide, @Nullable Overrides own) {
        Map<String, Boolean> open = new HashMap<>(networkWide == null ? Map.of() : networkWide.open());
        if (own != null) {
            open.keySet().removeIf(id -> own.limits().get(id) != null);
            open.putAll(own.open());
        }
        open.values().removeIf(Boolean.FALSE::equals);
        return Set.copyOf(open.keySet());
    }

    static Basis ofLimits(Map<String, @Nullable Integer> limits) {
        return new Basis(Map.of(), limits, Map.of(), 1);
    }

    /** A period's model, as the schedule gives it, with these capacities and fares. */
    public NetworkModel applyTo(NetworkModel scheduled) {
        return (capacities.isEmpty() ? scheduled : scheduled.with(capacities)).withFares(fares);
    }

    /** The scope under which a scope's controls for manual limits are published. It is a season that has no periods. */
    public static Scope manualScope(Scope scope) {
        String name = scope.key(MANUAL);
        return Scope.ofSeason(Ids.isText(name) ? name : MANUAL + SEPARATOR + Digest.of(scope));
    }

    public boolean hasLimits() {
        return limits.values().stream().anyMatch(Objects::nonNull);
    }

    public Basis withoutLimits() {
        return new Basis(capacities, Map.of(), fares, demandFactor);
    }

    /** A digest of everything but demand that controls are solved for: the network, and then these overrides. */
    public String digest(Network network) {
        return Digest.of(network.toBuilder().id("any").build()) + suffix();
    }

    boolean isThatOf(Controls controls) {
        return controls.basis() != null && controls.basis().endsWith(suffix());
    }

    /** The end of the digest, which stands for these overrides. Fares and demand are in it only where they are set. */
    public String suffix() {
        boolean spaceOnly = fares.isEmpty() && demandFactor == 1;
        return SEPARATOR
                + Digest.of(spaceOnly ? List.of(capacities, limits) : List.of(capacities, limits, fares, demandFactor));
    }
}
