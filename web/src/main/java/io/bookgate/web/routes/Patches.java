package io.bookgate.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.changes.ChangeDraft;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.schemas.ChangeRange;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.ChangeBody;
import io.bookgate.web.server.Call;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Reads which periods a call selects, and applies its patch to their overrides. */
final class Patches {
    private static final List<String> OF_A_RANGE = List.of("from", "to", "weekdays", "time");

    private Patches() {}

    static UnaryOperator<Overrides> ofOverrides(byte[] patch) {
        return standing -> Bodies.patchOverrides(patch, standing);
    }

    /** Reads a patch to nights' settings, for the room type that the query names or else for all types. */
    static UnaryOperator<Overrides> ofNights(Call call, NetworkView snapshot, byte[] patch) {
        Stays stays = StayRoutes.stays(snapshot);
        List<String> types = call.parameter("roomType")
                .map(id -> List.of(stays.roomType(id).id()))
                .orElse(stays.roomTypeIds());
        Map<String, Overrides> presets = snapshot.model().presets();
        return standing ->
                Bodies.patchNights(patch, standing, types, stays, presets.get(requireNonNull(standing.period())));
    }

    static PeriodSelection nights(Call call) {
        DateRange range = DateQueries.nights(DateQueries.required(call, "night to change", "2027-08-31"));
        return new PeriodSelection(range.from(), range.to(), DateQueries.weekdays(call), Set.of());
    }

    static ChangeDraft draft(NetworkView snapshot, PeriodSelection selection, OverrideEdits.Changes changes) {
        ChangeRange range = ChangeRange.of(selection.from(), selection.to(), selection.weekdays(), selection.times());
        return ChangeDraft.setting(snapshot, range, changes.changed(), changes.skipped());
    }

    /** Whether the query names dates, and not one period or the whole network. It refuses what does not go together. */
    static boolean isOfRange(Call call, boolean ofNights) {
        boolean ranged = OF_A_RANGE.stream().anyMatch(call.query()::containsKey);
        if (ranged && call.parameter("period").isPresent()) {
            throw new InputException(
                    "period is given beside a range. Give one period, or from and to, or neither for the whole network.");
        } else if (!ofNights && call.parameter("roomType").isPresent()) {
            throw new InputException("roomType is given, but the body has overrides. Give nights, or leave it out.");
        } else if (ofNights && call.parameter("time").isPresent()) {
            throw new InputException("time is given, but a night has none. Leave it out.");
        }
        return ranged;
    }

    /**
     * Drafts a body's patch. It applies to the period or the dates in the query or, with neither, to the whole network.
     */
    static ChangeDraft draft(Call call, ChangeBody body, NetworkView snapshot, OverrideEdits edits) {
        if (body.patch() == null) {
            throw new InputException(
                    "overrides and nights are both missing. Give one of them, with the settings that change.");
        } else if (!body.settings().isEmpty()) {
            throw new InputException("settings is given, but is only for a removal. Leave it out.");
        }
        String period = call.periodParameter("period").orElse(null);
        boolean ranged = isOfRange(call, body.ofNights());
        byte[] json = body.patch().getBytes(UTF_8);
        UnaryOperator<Overrides> patch = body.ofNights() ? ofNights(call, snapshot, json) : ofOverrides(json);
        if (!ranged && (period != null || !body.ofNights())) {
            return ChangeDraft.setting(
                    snapshot, ChangeRange.of(period), List.of(edits.patch(period, patch)), List.of());
        }
        PeriodSelection selection = body.ofNights() ? nights(call) : DateQueries.toChange(call);
        List<String> ids = edits.periodsOf(selection, patch);
        return draft(snapshot, selection, body.ofNights() ? edits.patchNights(ids, patch) : edits.patchAll(ids, patch));
    }
}
