package io.bookgate.controller.gate;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.stream.Document;
import io.bookgate.controller.stream.Documents;
import io.bookgate.controller.stream.Input;
import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.rule.Rulebook;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network with its controls and overrides, at one moment. It never changes: a change makes a new one. */
public final class Shelf {
    private final long ledger;
    private final Model model;
    private final Map<Scope, Controls> controls;
    private final Map<Scope, Overrides> overrides;
    private final @Nullable Instant controlsWrittenAt;
    private final int openPeriods;
    private final Rulebook rulebook;

    private Shelf(
            long ledger,
            Model model,
            Map<Scope, Controls> controls,
            Map<Scope, Overrides> overrides,
            @Nullable Instant controlsWrittenAt,
            int openPeriods) {
        this.ledger = ledger;
        this.model = model;
        this.controls = Collections.unmodifiableMap(controls);
        this.overrides = Collections.unmodifiableMap(overrides);
        this.controlsWrittenAt = controlsWrittenAt;
        this.openPeriods = openPeriods;
        rulebook = new Rulebook(model, controls.values(), overrides.values(), openPeriods);
    }

    static @Nullable Shelf load(Entries entries, String id, int openPeriods) {
        Head head = Head.read(entries, id);
        if (head == null) {
            return null;
        }
        Model model = null;
        Map<Scope, Controls> controls = new LinkedHashMap<>();
        Map<Scope, Overrides> overrides = new LinkedHashMap<>();
        Instant controlsWrittenAt = null;
        for (Documents.Stored stored : Documents.load(entries, id)) {
            Document document = stored.read();
            if (document.content() instanceof Network network) {
                model = new Model(network);
            } else if (document.content() instanceof Overrides each) {
                overrides.put(each.scope(), each);
            } else if (document.content() instanceof Controls each) {
                controls.put(each.scope(), each);
                if (each.scope().equals(Scope.NETWORK)) {
                    controlsWrittenAt = Instant.ofEpochMilli(stored.writtenAt());
                }
            }
        }
        return new Shelf(head.ledger(), requireNonNull(model), controls, overrides, controlsWrittenAt, openPeriods);
    }

    Shelf with(Document document, long writtenAt) {
        Object content = document.content();
        if (content instanceof Network network) {
            return new Shelf(ledger, new Model(network), controls, overrides, controlsWrittenAt, openPeriods);
        }
        if (document.input() == Input.OVERRIDES) {
            Map<Scope, Overrides> changed = with(overrides, document.scope(), (Overrides) content);
            return new Shelf(ledger, model, controls, changed, controlsWrittenAt, openPeriods);
        }
        Instant at = controlsWrittenAt;
        if (document.scope().equals(Scope.NETWORK)) {
            at = content == null ? null : Instant.ofEpochMilli(writtenAt);
        }
        return new Shelf(
                ledger, model, with(controls, document.scope(), (Controls) content), overrides, at, openPeriods);
    }

    private static <V> Map<Scope, V> with(Map<Scope, V> map, Scope scope, @Nullable V value) {
        Map<Scope, V> changed = new LinkedHashMap<>(map);
        changed.compute(scope, (key, old) -> value);
        return changed;
    }

    long ledger() {
        return ledger;
    }

    public Network network() {
        return model.network();
    }

    public Model model() {
        return model;
    }

    public Rulebook rulebook() {
        return rulebook;
    }

    public Map<Scope, Controls> controls() {
        return controls;
    }

    public Map<Scope, Overrides> overrides() {
        return overrides;
    }

    /** When the network's own controls were published; null before the first. */
    public @Nullable Instant controlsWrittenAt() {
        return controlsWrittenAt;
    }
}
