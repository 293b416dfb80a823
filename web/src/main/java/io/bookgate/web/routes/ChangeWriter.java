package io.bookgate.web.routes;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.changes.ChangeHistory;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.inventory.network.Digest;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes every change of overrides that a route makes. Changes go one at a time, and each carries its author's name and
 * a note that puts it in the record of changes.
 */
final class ChangeWriter {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeWriter.class);

    private final Outbox outbox;
    private final Turns turns;
    private final Clock clock;

    ChangeWriter(Outbox outbox, Turns turns, Clock clock) {
        this.outbox = outbox;
        this.turns = turns;
        this.clock = clock;
    }

    Reply inTurn(Call call, Supplier<Reply> change) {
        return turns.inTurn(call, () -> {
            outbox.awaitOverrides(call.network());
            return change.get();
        });
    }

    ChangeHistory history(GateBooks books) {
        return new ChangeHistory(books, books.journal(), clock.instant());
    }

    /** The caller may give a name in the body or, where there is none, in the query. */
    static String author(Call call, @Nullable String inBody) {
        return call.caller()
                .author(inBody != null ? inBody : call.parameter("by").orElse(null));
    }

    /**
     * The note of a change that is asked for now. Its range of periods is added later, when it is planned.
     *
     * @param id null to generate one
     * @param undoes the change that it undoes, if any
     * @param removes the change that it removes, if any
     * @param content everything that distinguishes it from another change with the same id
     */
    ChangeNote note(
            @Nullable String id, String author, @Nullable String undoes, @Nullable String removes, Object content) {
        return new ChangeNote(
                id == null ? UUID.randomUUID().toString() : id,
                author,
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                null,
                undoes,
                removes,
                0,
                Digest.of(content));
    }

    /**
     * Publishes overrides, and returns once they are in force. Overrides with no setting are removed, under every
     * spelling of their period's id.
     */
    void publish(NetworkView snapshot, ChangeNote note, List<Overrides> changed) {
        if (changed.isEmpty()) {
            return;
        }
        Map<Scope, Optional<byte[]>> records = new LinkedHashMap<>();
        for (Overrides each : changed) {
            String period = each.period();
            boolean removed = each.settings().isEmpty();
            if (removed && period != null) {
                snapshot.overriddenAs(period).forEach(scope -> records.put(scope, Optional.empty()));
            }
            records.put(each.scope(), removed ? Optional.empty() : Optional.of(Records.write(each)));
        }
        String network = snapshot.network().id();
        outbox.applyOverrides(network, records, note);
        if (note.values() > 0) {
            LOG.info(
                    "The overrides of {}{} were {} by {}, in the change {}.",
                    changed.get(0).scope().key(network),
                    changed.size() > 1 ? " and " + (changed.size() - 1) + " more" : "",
                    changed.stream().allMatch(each -> each.settings().isEmpty()) ? "removed" : "set",
                    Names.quote(String.valueOf(note.by())),
                    note.id());
        }
    }
}
