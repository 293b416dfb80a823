package io.bookgate.web.routes;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.changes.ChangeDraft;
import io.bookgate.analysis.changes.ChangeEntry;
import io.bookgate.analysis.changes.ChangeHistory;
import io.bookgate.analysis.changes.ChangePage;
import io.bookgate.analysis.changes.ChangePlan;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.analysis.steering.Preview;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.ChangeBody;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The routes that make, preview, list, undo and remove changes to overrides. */
final class ChangeRoutes {
    private static final int USUAL_PAGE = 50;
    private static final int LONGEST_PAGE = 1_000;

    private final ChangeWriter writer;
    private final Clock clock;

    record Made(@Nullable ChangeEntry change, List<String> skipped, boolean dryRun, String seen) {}

    /** A change that a call asks for, with the id of the one that it undoes or removes, if any. */
    private record Asked(
            Call call,
            ChangeBody body,
            @Nullable String undoes,
            @Nullable String removes) {}

    ChangeRoutes(ChangeWriter writer, Clock clock) {
        this.writer = writer;
        this.clock = clock;
    }

    /** Lists changes. A period's list includes the changes to the whole network. */
    Reply list(Call call, GateBooks books) {
        ChangeHistory history = writer.history(books);
        int limit = call.pageLength(USUAL_PAGE, LONGEST_PAGE);
        return tagged(history, ChangePage.history(history, call.periodIfAny(), after(call), limit));
    }

    Reply settings(Call call, GateBooks books) {
        DateRange dates = DateQueries.unbounded(call);
        if (dates.to().isBefore(dates.from())) {
            throw new InputException(
                    "to is " + dates.to() + " and from is " + dates.from() + ". Give the earlier date as from.");
        }
        ChangeHistory history = writer.history(books);
        int limit = call.pageLength(LONGEST_PAGE, LONGEST_PAGE);
        return tagged(history, ChangePage.inForce(history, period(call), dates, after(call), limit));
    }

    Reply get(Call call, GateBooks books) {
        ChangeHistory history = writer.history(books);
        return tagged(history, ChangeEntry.of(history, call.segment("id")));
    }

    Reply make(Call call, GateBooks books) {
        return change(new Asked(call, Bodies.readChange(call.body()), null, null), books);
    }

    Reply undo(Call call, GateBooks books) {
        return change(new Asked(call, Bodies.readChange(call.body()), call.segment("id"), null), books);
    }

    Reply remove(Call call, GateBooks books) {
        return change(new Asked(call, Bodies.readChange(call.body()), null, call.segment("id")), books);
    }

    /** Previews a change, an undo or a removal, as their own routes would make it. It also takes a bare patch. */
    Reply preview(Call call, GateBooks books) {
        String undoes = call.parameter("undo").orElse(null);
        String removes = call.parameter("remove").orElse(null);
        if (undoes != null && removes != null) {
            throw new InputException("undo and remove are both given. Give one of them.");
        } else if (undoes == null && removes == null && Bodies.isBarePatch(call.body())) {
            return Reply.json(previewPatch(call, books));
        }
        Asked asked = new Asked(call, Bodies.readChange(call.body()), undoes, removes);
        ChangeHistory history = writer.history(books);
        ChangeNote note = note(asked, null);
        ChangePlan plan = ChangePlan.of(history, note, draft(asked, note, books, history), null);
        return Reply.json(Preview.of(books, plan.overrides(), plan.skipped(), clock.instant()));
    }

    /**
     * Previews a bare patch. The result has a row for each period that is named, even if nothing would change there.
     */
    private Preview previewPatch(Call call, GateBooks books) {
        UnaryOperator<Overrides> patch = Patches.ofOverrides(call.body());
        String period = period(call);
        if (Patches.isOfRange(call, false)) {
            return Preview.ofRange(books, DateQueries.toChange(call), patch, clock.instant());
        }
        return period == null
                ? Preview.ofNetwork(books, patch, clock.instant())
                : Preview.ofPeriod(books, period, patch, clock.instant());
    }

    private Reply change(Asked asked, GateBooks books) {
        Call call = asked.call();
        boolean dryRun = call.flag("dryRun");
        Supplier<Reply> change = () -> {
            ChangeHistory history = writer.history(books);
            ChangeNote note = note(asked, asked.body().id());
            if (ChangePlan.isMade(history, note)) {
                return tagged(history, new Made(ChangeEntry.of(history, note.id()), List.of(), dryRun, history.seen()));
            }
            ChangeDraft draft = draft(asked, note, books, history);
            call.requireMatch(Tags.ofAllOverrides(history.snapshot()), true);
            ChangePlan plan = ChangePlan.of(history, note, draft, asked.body().seen());
            if (dryRun) {
                ChangeEntry entry = plan.edits().isEmpty() ? null : ChangeEntry.of(history, plan);
                return tagged(history, new Made(entry, plan.skipped(), true, history.seen()));
            }
            writer.publish(history.snapshot(), plan.note(), plan.overrides());
            ChangeHistory readBack = writer.history(books);
            ChangeEntry entry = readBack.has(note.id()) ? ChangeEntry.of(readBack, note.id()) : null;
            return tagged(readBack, new Made(entry, plan.skipped(), false, readBack.seen()));
        };
        return dryRun ? change.get() : writer.inTurn(call, change);
    }

    private ChangeNote note(Asked asked, @Nullable String id) {
        Map<String, List<String>> query = new HashMap<>(asked.call().query());
        query.remove("dryRun");
        ChangeBody body = asked.body();
        ChangeBody content = new ChangeBody(null, null, null, body.settings(), body.patch(), body.ofNights());
        return writer.note(
                id,
                ChangeWriter.author(asked.call(), body.by()),
                asked.undoes(),
                asked.removes(),
                List.of(query, content, String.valueOf(asked.undoes()), String.valueOf(asked.removes())));
    }

    private ChangeDraft draft(Asked asked, ChangeNote note, GateBooks books, ChangeHistory history) {
        Call call = asked.call();
        ChangeBody body = asked.body();
        if (asked.undoes() == null && asked.removes() == null) {
            return Patches.draft(call, body, history.snapshot(), new OverrideEdits(books, note.by(), clock.instant()));
        } else if (body.patch() != null) {
            throw new InputException((body.ofNights() ? "nights" : "overrides")
                    + " is given, but an undo or a removal takes no patch. Leave it out.");
        } else if (asked.removes() != null) {
            String roomType = call.parameter("roomType")
                    .map(id -> StayRoutes.stays(history.snapshot()).roomType(id).id())
                    .orElse(null);
            return ChangeDraft.removing(history, asked.removes(), period(call), roomType, body.settings());
        } else if (!body.settings().isEmpty()) {
            throw new InputException("settings is given, but a change is undone as a whole. Leave it out.");
        }
        return ChangeDraft.undoing(history, requireNonNull(asked.undoes()));
    }

    private static @Nullable String period(Call call) {
        return call.periodParameter("period").orElse(null);
    }

    private static @Nullable String after(Call call) {
        return call.parameter("after").orElse(null);
    }

    private static Reply tagged(ChangeHistory history, Object answer) {
        return Reply.json(answer).with("ETag", Tags.ofAllOverrides(history.snapshot()));
    }
}
