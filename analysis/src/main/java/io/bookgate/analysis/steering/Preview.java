package io.bookgate.analysis.steering;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.outlook.OverrideEffect;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.report.PeriodReport;
import io.bookgate.analysis.report.Rounded;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a patch of overrides would close and open, and what it is expected to earn or cost.
 *
 * @param skipped the periods for which it comes too late
 * @param valued how many periods the gain is of
 * @param overrides those that the whole network has now
 */
public record Preview(
        List<Row> periods,
        List<String> skipped,
        int valued,
        @Nullable Number gain,
        @Nullable Overrides overrides) {
    /** The periods that are simulated, the earliest first. Each takes two projections. */
    private static final int MOST_VALUED = 400;
    /** A few periods get so many times the draws, since a small difference needs them. */
    private static final int MOST_EFFORT = 20;

    public record Change(@Nullable Number before, @Nullable Number after) {}

    /** With the overrides that it has now, from which a caller can work out how to undo the patch. */
    public record Row(
            String period,
            @Nullable Overrides overrides,
            List<String> closes,
            List<String> opens,
            @Nullable Change revenue,
            @Nullable Change load,
            List<OverrideEffect.Warning> warnings) {}

    /** Of a patch to the overrides that hold for every period. */
    public static Preview ofNetwork(BooksReader books, UnaryOperator<Overrides> patch, Instant now) {
        OverrideEdits edits = new OverrideEdits(books, null, now);
        Overrides standing = edits.standing(null);
        Overrides patched = edits.patched(standing, patch);
        List<String> ids = new PeriodCalendar(books)
                .ahead(books.snapshot().today(now))
                .filter(id -> !PeriodIds.isFalseDate(id)
                        && !books.period(id).period().status().closed())
                .toList();
        return of(books, ids, List.of(), List.of(patched), OverrideEdits.changes(standing, patched), now);
    }

    public static Preview ofPeriod(BooksReader books, String period, UnaryOperator<Overrides> patch, Instant now) {
        new OverrideEdits(books, null, now).requireExisting(period);
        return ofPeriods(books, List.of(period), patch, now);
    }

    public static Preview ofRange(
            BooksReader books, PeriodSelection range, UnaryOperator<Overrides> patch, Instant now) {
        return ofPeriods(books, new OverrideEdits(books, null, now).periodsOf(range, patch), patch, now);
    }

    private static Preview ofPeriods(
            BooksReader books, List<String> named, UnaryOperator<Overrides> patch, Instant now) {
        OverrideEdits edits = new OverrideEdits(books, null, now);
        List<String> ids = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        List<Overrides> wanted = new ArrayList<>();
        for (String id : named) {
            Overrides standing = edits.standing(id);
            Overrides patched = edits.patched(standing, patch);
            (OverrideEdits.isTooLate(books.checkedPeriod(id), standing, patched) ? skipped : ids).add(id);
            wanted.add(patched);
        }
        return of(books, ids, skipped, wanted, Map.of(), now);
    }

    private static Preview of(
            BooksReader books,
            List<String> ids,
            List<String> skipped,
            List<Overrides> wanted,
            Map<String, Object> forAll,
            Instant now) {
        NetworkView snapshot = books.snapshot();
        Map<Scope, Overrides> all = new LinkedHashMap<>(snapshot.overrides());
        wanted.forEach(each -> all.put(each.scope(), each));
        Rulebook changed =
                new Rulebook(snapshot.model(), snapshot.controls().values(), all.values(), Bounds.OPEN_PERIODS);
        int effort = Math.max(1, MOST_EFFORT / Math.max(1, ids.size()));
        List<Row> rows = new ArrayList<>();
        int valued = 0;
        double gain = 0;
        for (String id : ids) {
            PeriodView period = books.period(id).period();
            OverrideEffect effect = OverrideEffect.of(
                    new PeriodOutlook(snapshot.rulebook(), period, now),
                    new PeriodOutlook(changed, period, now),
                    valued < MOST_VALUED && !period.status().closed() ? effort : 0);
            Projection before = effect.before();
            Projection after = effect.after();
            Change revenue = null;
            Change load = null;
            if (before != null && after != null) {
                valued++;
                gain += after.revenue().mean() - before.revenue().mean();
                revenue = new Change(
                        Rounded.money(before.revenue().mean()),
                        Rounded.money(after.revenue().mean()));
                load = new Change(
                        Rounded.share(before.load().mean()),
                        Rounded.share(after.load().mean()));
            }
            Overrides own = snapshot.overridesOf(id);
            List<OverrideEffect.Warning> warnings = new ArrayList<>(effect.warnings());
            if (own != null) {
                warnings.addAll(OverrideEffect.beaten(forAll, own));
            }
            rows.add(new Row(
                    period.period(),
                    PeriodReport.ifAny(own),
                    effect.closes(),
                    effect.opens(),
                    revenue,
                    load,
                    warnings));
        }
        return new Preview(
                rows,
                skipped,
                valued,
                valued == 0 ? null : Rounded.money(gain),
                PeriodReport.ifAny(snapshot.overridesOf(null)));
    }
}
