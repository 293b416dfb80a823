package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.migration.MissingBasis;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.migration.WeeklyControls;
import io.bookgate.controller.store.Entries;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A network with its controls and overrides as the gate has stored them, and the number of its ledger. */
public final class NetworkSnapshot implements NetworkView {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkSnapshot.class);

    private final long ledger;

    private final Map<Scope, Controls> controls;
    private final Map<Scope, Overrides> overrides;
    private final @Nullable Instant controlsWrittenAt;
    private final Set<String> apart;
    private final Rulebook rulebook;

    /** Takes the network and the overrides from {@code rules}, and adds the controls. */
    private NetworkSnapshot(
            long ledger,
            Rulebook rules,
            Map<Scope, Controls> controls,
            Map<Scope, Overrides> overrides,
            @Nullable Instant controlsWrittenAt,
            Set<String> apart) {
        this.apart = apart;
        this.ledger = ledger;
        this.controls = Collections.unmodifiableMap(controls);
        this.overrides = Collections.unmodifiableMap(overrides);
        this.controlsWrittenAt = controlsWrittenAt;
        rulebook = rules.withControls(MissingBasis.convert(controls.values(), () -> rules.withControls(List.of())));
    }

    static @Nullable NetworkSnapshot load(Entries entries, String id, int openPeriods) {
        NetworkHeader header = NetworkHeader.read(entries, id);
        if (header == null) {
            return null;
        }
        NetworkModel model = null;
        Map<Scope, Controls> controls = new LinkedHashMap<>();
        Map<Scope, Overrides> overrides = new LinkedHashMap<>();
        Instant controlsWrittenAt = null;
        for (Documents.Stored stored : Documents.load(entries, id)) {
            Document document = stored.read();
            if (document.content() instanceof Network definition) {
                model = new NetworkModel(definition);
            } else if (document.content() instanceof Overrides each) {
                overrides.put(each.scope(), each);
            } else if (document.content() instanceof Controls each) {
                controls.put(each.scope(), each);
                if (each.scope().equals(Scope.NETWORK)) {
                    controlsWrittenAt = Instant.ofEpochMilli(stored.writtenAt());
                }
            }
        }
        Network network = requireNonNull(model).network();
        controls.values().removeIf(each -> WeeklyControls.includes(network, each));
        if (!controls.containsKey(Scope.NETWORK)) {
            controlsWrittenAt = null;
        }
        Set<String> apart = youngerSpellings(entries, header.ledger(), network);
        Rulebook rules = new Rulebook(model, List.of(), overrides.values(), openPeriods, apart);
        return new NetworkSnapshot(header.ledger(), rules, controls, overrides, controlsWrittenAt, apart);
    }

    private static Set<String> youngerSpellings(Entries entries, long ledger, Network network) {
        Set<String> younger = new HashSet<>();
        for (List<String> spellings : new Spellings(entries, ledger, network.timeZone()).duplicates()) {
            LOG.warn(
                    "Network {} holds one period under the ids {}, and sells its capacity under each. Any other"
                            + " spelling goes to {}. Move the bookings there, and close the rest.",
                    network.id(),
                    String.join(" and ", spellings),
                    spellings.get(0));
            younger.addAll(spellings.subList(1, spellings.size()));
        }
        return Set.copyOf(younger);
    }

    NetworkSnapshot with(Document document, long writtenAt) {
        Object content = document.content();
        if (content instanceof Network network) {
            Rulebook rules = new Rulebook(
                    new NetworkModel(network), List.of(), overrides.values(), rulebook.mostOpenPeriods(), apart);
            return new NetworkSnapshot(ledger, rules, controls, overrides, controlsWrittenAt, apart);
        }
        if (document.input() == Input.OVERRIDES) {
            Map<Scope, Overrides> changed = with(overrides, document.scope(), (Overrides) content);
            Rulebook rules = rulebook.withOverrides(document.scope(), (Overrides) content);
            return new NetworkSnapshot(ledger, rules, controls, changed, controlsWrittenAt, apart);
        }
        Controls given = content instanceof Controls each && !WeeklyControls.includes(network(), each) ? each : null;
        Instant at = controlsWrittenAt;
        if (document.scope().equals(Scope.NETWORK)) {
            at = given == null ? null : Instant.ofEpochMilli(writtenAt);
        }
        return new NetworkSnapshot(ledger, rulebook, with(controls, document.scope(), given), overrides, at, apart);
    }

    private static <V> Map<Scope, V> with(Map<Scope, V> map, Scope scope, @Nullable V value) {
        Map<Scope, V> changed = new LinkedHashMap<>(map);
        changed.compute(scope, (key, old) -> value);
        return changed;
    }

    MissingFares missingFares() {
        return new MissingFares(this::rulebook);
    }

    public long ledger() {
        return ledger;
    }

    @Override
    public Rulebook rulebook() {
        return rulebook;
    }

    @Override
    public Map<Scope, Controls> controls() {
        return controls;
    }

    @Override
    public Map<Scope, Overrides> overrides() {
        return overrides;
    }

    @Override
    public @Nullable Instant controlsWrittenAt() {
        return controlsWrittenAt;
    }
}
