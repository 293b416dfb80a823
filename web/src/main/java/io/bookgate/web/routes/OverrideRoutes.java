package io.bookgate.web.routes;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.controller.kafka.Input;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Overrides for one period, for a range of periods or nights and, on the routes without a period, for a whole network. */
final class OverrideRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(OverrideRoutes.class);

    private final Outbox outbox;
    private final Turns turns;
    private final Clock clock;

    record Patched(List<OverrideEdits.Changed> periods, List<String> skipped, boolean dryRun) {}

    OverrideRoutes(Outbox outbox, Turns turns, Clock clock) {
        this.outbox = outbox;
        this.turns = turns;
        this.clock = clock;
    }

    static UnaryOperator<Overrides> patchOf(Call call) {
        return standing -> Bodies.patchOverrides(call.body(), standing);
    }

    Reply get(Call call, BooksReader books) {
        return show(edits(call, books).standing(call.periodIfAny()));
    }

    Reply put(Call call, BooksReader books) {
        String period = call.periodIfAny();
        return change(
                call, books, edits -> edits.replace(period, Bodies.readOverrides(call.body(), call.network(), period)));
    }

    Reply patch(Call call, BooksReader books) {
        return change(call, books, edits -> edits.patch(call.periodIfAny(), patchOf(call)));
    }

    Reply delete(Call call, BooksReader books) {
        change(call, books, edits -> edits.remove(call.periodIfAny()));
        return Reply.NO_CONTENT;
    }

    private Reply change(Call call, BooksReader books, Function<OverrideEdits, Overrides> edit) {
        return turns.inTurn(call, () -> {
            OverrideEdits edits = edits(call, books);
            Overrides standing = edits.standing(call.periodIfAny());
            call.requireMatch(Tags.of(standing), !standing.settings().isEmpty());
            Overrides signed = edit.apply(edits);
            publish(call, books, List.of(signed));
            return show(signed);
        });
    }

    Reply patchCalendar(Call call, BooksReader books) {
        boolean dryRun = call.flag("dryRun");
        return turns.inTurn(call, () -> {
            OverrideEdits edits = edits(call, books);
            List<String> ids = edits.periodsOf(DateQueries.toChange(call), patchOf(call));
            call.requireMatch(Tags.ofAllOverrides(books.snapshot()), true);
            OverrideEdits.Changes changes = edits.patchAll(ids, patchOf(call));
            if (!dryRun) {
                publish(call, books, changes.changed());
            }
            return Reply.json(new Patched(changes.periods(), changes.skipped(), dryRun))
                    .with("ETag", Tags.ofAllOverrides(books.snapshot()));
        });
    }

    /** Nights that have closed are skipped. */
    Reply patchNights(Call call, BooksReader books) {
        DateRange range = DateQueries.nights(DateQueries.required(call, "night to change", "2027-08-31"));
        Set<DayOfWeek> weekdays = DateQueries.weekdays(call);
        PeriodSelection selection = new PeriodSelection(range.from(), range.to(), weekdays, Set.of());
        return turns.inTurn(call, () -> {
            NightBooks before = NightBooks.read(books, range);
            Stays stays = StayRoutes.stays(before.snapshot());
            List<String> types = NightRoutes.roomTypes(call, before).stream()
                    .map(Stays.RoomType::id)
                    .toList();
            Map<String, Overrides> presets = before.snapshot().model().presets();
            UnaryOperator<Overrides> patch = standing -> Bodies.patchNights(
                    call.body(), standing, types, stays, presets.get(requireNonNull(standing.period())));
            // A mistake in the patch is reported even if every night has closed.
            Overrides unused = patch.apply(Overrides.none(call.network(), "any"));
            OverrideEdits edits = edits(call, books);
            Set<String> nights = Set.copyOf(edits.periodsOf(selection, patch));
            call.requireMatch(Tags.ofAllOverrides(before.snapshot()), true);
            Instant now = clock.instant();
            List<LocalDate> open = new ArrayList<>();
            List<LocalDate> skipped = new ArrayList<>();
            range.days()
                    .filter(night -> nights.contains(night.toString()))
                    .forEach(night -> (before.isClosed(night, now) ? skipped : open).add(night));
            publish(
                    call,
                    books,
                    edits.patchAll(open.stream().map(LocalDate::toString).toList(), patch)
                            .changed());
            return NightRoutes.show(
                    call,
                    NightBooks.read(books, range),
                    open,
                    skipped.stream().map(LocalDate::toString).toList(),
                    now);
        });
    }

    /** A token says who its holder is; without tokens there is only the caller's word. */
    private OverrideEdits edits(Call call, BooksReader books) {
        return new OverrideEdits(books, call.caller().name(), clock.instant());
    }

    /** Returns once they are in force. Those with no setting are removed, also if none is to be seen, since some may be on their way. */
    private void publish(Call call, BooksReader books, List<Overrides> changed) {
        NetworkView snapshot = books.snapshot();
        Map<Scope, Optional<byte[]>> records = new LinkedHashMap<>();
        for (Overrides each : changed) {
            String period = each.period();
            boolean removed = each.settings().isEmpty();
            if (removed && period != null) {
                snapshot.overriddenAs(period).forEach(scope -> records.put(scope, Optional.empty()));
            }
            records.put(each.scope(), removed ? Optional.empty() : Optional.of(Records.write(each)));
        }
        outbox.apply(Input.OVERRIDES, call.network(), records);
        for (Overrides each : changed) {
            String key = each.scope().key(call.network());
            String by = each.by();
            if (by != null) {
                LOG.info("The overrides of {} were set by {}.", key, Names.quote(by));
            } else if (snapshot.overrides().containsKey(each.scope())) {
                LOG.info(
                        "The overrides of {} are removed by {}.",
                        key,
                        call.caller().quoted());
            }
        }
    }

    private static Reply show(Overrides overrides) {
        return Reply.json(Records.write(overrides)).with("ETag", Tags.of(overrides));
    }
}
