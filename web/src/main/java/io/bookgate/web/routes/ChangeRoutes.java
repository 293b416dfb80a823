package io.bookgate.web.routes;

import io.bookgate.schemas.json.Bodies;
import io.bookgate.web.server.Call;
import io.bookgate.schemas.json.ChangeBody;
import io.bookgate.analysis.changes.ChangeDraft;
import io.bookgate.analysis.changes.ChangeEntry;
import io.bookgate.analysis.changes.ChangeLog;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.analysis.changes.ChangePage;
import io.bookgate.analysis.changes.ChangePlan;
import java.time.Clock;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.controller.query.GateBooks;
import java.util.HashMap;
import io.bookgate.schemas.InputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.web.server.Reply;
import java.util.function.Supplier;
import static java.util.Objects.requireNonNull;
/** Changes to overrides as things of their own: made, previewed, listed, undone and removed. */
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

    /** A period's include those of the whole network. */
    Reply list(Call call, GateBooks books) {
        ChangeLog log = writer.log(books);
        int limit = call.pageLength(USUAL_PAGE, LONGEST_PAGE);
        return tagged(log, ChangePage.history(log, call.periodIfAny(), after(call), limit));
    }

    Reply settings(Call call, GateBooks books) {
        DateRange dates = DateQueries.unbounded(call);
        if (dates.to().isBefore(dates.from())) {
            throw new InputException(
                    "to is " + dates.to() + " and from is " + dates.from() + ". Give the earlier date as from.");
        }
        ChangeLog log = writer.log(books);
        int limit = call.pageLength(LONGEST_PAGE, LONGEST_PAGE);
        return tagged(log, ChangePage.inForce(log, period(call), dates, after(call), limit));
    }

    Reply get(Call call, GateBooks books) {
        ChangeLog log = writer.log(books);
        return tagged(log, ChangeEntry.of(log, call.segment("id")));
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

    private Reply change(Asked asked, GateBooks books) {
        Call call = asked.call();
        boolean dryRun = call.flag("dryRun");
        Supplier<Reply> change = () -> {
            ChangeLog log = writer.log(books);
            ChangeNote note = note(asked, asked.body().id());
            if (ChangePlan.isMade(log, note)) {
                return tagged(log, new Made(ChangeEntry.of(log, note.id()), List.of(), dryRun, log.seen()));
            }
            ChangeDraft draft = draft(asked, note, books, log);
            call.requireMatch(Tags.ofAllOverrides(log.snapshot()), true);
            ChangePlan plan = ChangePlan.of(log, note, draft, asked.body().seen());
            if (dryRun) {
                ChangeEntry entry = plan.edits().isEmpty() ? null : ChangeEntry.of(log, plan);
                return tagged(log, new Made(entry, plan.skipped(), true, log.seen()));
            }
            writer.publish(log.snapshot(), plan.note(), plan.overrides());
            ChangeLog readBack = writer.log(books);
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

    private ChangeDraft draft(Asked asked, ChangeNote note, GateBooks books, ChangeLog log) {
        Call call = asked.call();
        ChangeBody body = asked.body();
        if (asked.undoes() == null && asked.removes() == null) {
            return Patches.draft(call, body, log.snapshot(), new OverrideEdits(books, note.by(), clock.instant()));
        } else if (body.patch() != null) {
            throw new InputException((body.ofNights() ? "nights" : "overrides")
                    + " is given, but an undo or a removal takes no patch. Leave it out.");
        } else if (asked.removes() != null) {
            String roomType = call.parameter("roomType")
                    .map(id -> StayRoutes.stays(log.snapshot()).roomType(id).id())
                    .orElse(null);
            return ChangeDraft.removing(log, asked.removes(), period(call), roomType, body.settings());
        } else if (!body.settings().isEmpty()) {
            throw new InputException("settings is given, but a change is undone as a whole. Leave it out.");
        }
        return ChangeDraft.undoing(log, requireNonNull(asked.undoes()));
    }

    private static @Nullable String period(Call call) {
        return call.periodParameter("period").orElse(null);
    }

    private static @Nullable String after(Call call) {
        return call.parameter("after").orElse(null);
    }

    private static Reply tagged(ChangeLog log, Object answer) {
        return Reply.json(answer).with("ETag", Tags.ofAllOverrides(log.snapshot()));
    }
}
