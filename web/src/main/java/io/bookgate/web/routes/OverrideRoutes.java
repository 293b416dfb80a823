package io.bookgate.web.routes;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.changes.ChangeDraft;
import io.bookgate.analysis.changes.ChangeHistory;
import io.bookgate.analysis.changes.ChangePlan;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.analysis.report.PeriodReport;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.schemas.ChangeRange;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Overrides for one period, for a range of periods or nights and, on the routes without a period, for a whole network. */
final class OverrideRoutes {
    private final ChangeWriter writer;
    private final Clock clock;

    record Patched(List<OverrideEdits.Changed> periods, List<String> skipped, boolean dryRun) {}

    OverrideRoutes(ChangeWriter writer, Clock clock) {
        this.writer = writer;
        this.clock = clock;
    }

    private static UnaryOperator<Overrides> patchOf(Call call) {
        return Patches.ofOverrides(call.body());
    }

    Reply get(Call call, BooksReader books) {
        return show(new OverrideEdits(books, null, clock.instant()).standing(call.periodIfAny()));
    }

    Reply put(Call call, GateBooks books) {
        String period = call.periodIfAny();
        return change(
                call, books, edits -> edits.replace(period, Bodies.readOverrides(call.body(), call.network(), period)));
    }

    Reply patch(Call call, GateBooks books) {
        return change(call, books, edits -> edits.patch(call.periodIfAny(), patchOf(call)));
    }

    Reply delete(Call call, GateBooks books) {
        change(call, books, edits -> edits.remove(call.periodIfAny()));
        return Reply.NO_CONTENT;
    }

    private Reply change(Call call, GateBooks books, Function<OverrideEdits, Overrides> edit) {
        String period = call.periodIfAny();
        return writer.inTurn(call, () -> {
            ChangeHistory history = writer.history(books);
            OverrideEdits edits = edits(call, books);
            Overrides standing = edits.standing(period);
            call.requireMatch(Tags.of(standing), !standing.settings().isEmpty());
            List<Overrides> wanted = List.of(edit.apply(edits));
            ChangePlan plan = plan(
                    call, history, ChangeDraft.setting(history.snapshot(), ChangeRange.of(period), wanted, List.of()));
            // Publish even if nothing seems to change, since other overrides may be on their way over Kafka.
            List<Overrides> published = plan.overrides().isEmpty() ? List.of(standing) : plan.overrides();
            writer.publish(history.snapshot(), plan.note(), published);
            return show(published.get(0));
        });
    }

    Reply patchCalendar(Call call, GateBooks books) {
        boolean dryRun = call.flag("dryRun");
        PeriodSelection selection = DateQueries.toChange(call);
        return writer.inTurn(call, () -> {
            OverrideEdits edits = edits(call, books);
            OverrideEdits.Changes changes = edits.patchAll(edits.periodsOf(selection, patchOf(call)), patchOf(call));
            changeRange(call, books, selection, changes, dryRun);
            NetworkView now = books.snapshot();
            List<OverrideEdits.Changed> periods = changes.periods().stream()
                    .map(each -> dryRun
                            ? each
                            : new OverrideEdits.Changed(
                                    each.period(), each.status(), PeriodReport.ifAny(now.overridesOf(each.period()))))
                    .toList();
            return Reply.json(new Patched(periods, changes.skipped(), dryRun)).with("ETag", Tags.ofAllOverrides(now));
        });
    }

    /** Nights that have closed are skipped. */
    Reply patchNights(Call call, GateBooks books) {
        PeriodSelection selection = Patches.nights(call);
        return writer.inTurn(call, () -> {
            UnaryOperator<Overrides> patch = Patches.ofNights(call, books.snapshot(), call.body());
            OverrideEdits edits = edits(call, books);
            OverrideEdits.Changes changes = edits.patchNights(edits.periodsOf(selection, patch), patch);
            changeRange(call, books, selection, changes, false);
            return NightRoutes.show(
                    call,
                    NightBooks.read(books, DateQueries.unbounded(call)),
                    changes.periods().stream()
                            .map(night -> LocalDate.parse(night.period()))
                            .toList(),
                    changes.skipped(),
                    clock.instant());
        });
    }

    private void changeRange(
            Call call, GateBooks books, PeriodSelection selection, OverrideEdits.Changes changes, boolean dryRun) {
        ChangeHistory history = writer.history(books);
        call.requireMatch(Tags.ofAllOverrides(history.snapshot()), true);
        ChangePlan plan = plan(call, history, Patches.draft(history.snapshot(), selection, changes));
        if (!dryRun) {
            writer.publish(history.snapshot(), plan.note(), plan.overrides());
        }
    }

    private ChangePlan plan(Call call, ChangeHistory history, ChangeDraft draft) {
        return ChangePlan.of(history, writer.note(null, author(call), null, null, call.target()), draft, null);
    }

    private OverrideEdits edits(Call call, BooksReader books) {
        return new OverrideEdits(books, author(call), clock.instant());
    }

    private static String author(Call call) {
        return ChangeWriter.author(call, Bodies.readAuthor(call.body()));
    }

    private static Reply show(Overrides overrides) {
        return Reply.json(Records.write(overrides)).with("ETag", Tags.of(overrides));
    }
}
