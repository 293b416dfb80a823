package io.bookgate.analysis.steering;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.OverrideEffect;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.report.PeriodReport;
import io.bookgate.analysis.report.Rounded;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodIds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a change of overrides would close and open, and what they are expected to earn or cost, once the updater has
 * planned for them. The figures from before the change are those of the current forecast.
 *
 * @param neighbours the periods that the change does not name, but that gain or lose by it
 * @param skipped the periods for which it comes too late
 * @param valued how many of {@code periods} have figures. The others list what it closes under the present controls
 * @param gain the change in expected revenue, summed over the valued periods and the neighbours
 * @param gainAtRates the same for a hotel that sells at its recommended rates
 * @param overrides the overrides that the whole network has now
 */
public record Preview(
        List<Row> periods,
        List<Row> neighbours,
        List<String> skipped,
        int valued,
        @Nullable Number gain,
        @Nullable Number neighboursGain,
        @Nullable Number gainAtRates,
        @Nullable Overrides overrides) {
    /** The most periods that get figures, the earliest first. Each takes two projections. */
    static final int MOST_VALUED = 400;

    public record Change(@Nullable Number before, @Nullable Number after) {
        static Change of(double before, double after, int decimals) {
            return new Change(Rounded.to(before, decimals), Rounded.to(after, decimals));
        }

        boolean differs() {
            return !Objects.equals(before, after);
        }

        double rise() {
            return before == null || after == null ? 0 : after.doubleValue() - before.doubleValue();
        }
    }

    /** The effect on one period, with the overrides that the period has now. */
    public record Row(
            String period,
            @Nullable Overrides overrides,
            List<String> closes,
            List<String> opens,
            @Nullable Change demand,
            @Nullable Change revenue,
            @Nullable Change load,
            @JsonInclude(NON_NULL) @Nullable Night night,
            List<OverrideEffect.Warning> warnings) {}

    /**
     * The effect on a hotel's night: the rooms that will be occupied, and the rooms and revenue at the recommended
     * rates.
     */
    public record Night(Change rooms, Change roomsAtRates, Change revenueAtRates, List<Rate> rates) {}

    public record Rate(String roomType, @JsonUnwrapped Change change) {}

    /** Previews a patch to the overrides that apply to every period. */
    public static Preview ofNetwork(BooksReader books, UnaryOperator<Overrides> patch, Instant now) {
        OverrideEdits edits = new OverrideEdits(books, null, now);
        return of(books, List.of(edits.patched(edits.standing(null), patch)), List.of(), now);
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
        List<String> skipped = new ArrayList<>();
        List<Overrides> wanted = new ArrayList<>();
        for (String id : named) {
            Overrides standing = edits.standing(id);
            Overrides patched = edits.patched(standing, patch);
            Sale sale = books.checkedPeriod(id);
            if (OverrideEdits.isTooLate(sale, standing, patched)) {
                skipped.add(id);
            } else {
                wanted.add(DemandFactors.dated(patched.signed("anonymous", now, standing), standing, books, now));
            }
        }
        return of(books, wanted, skipped, now);
    }

    /**
     * Previews the overrides that a change would publish. Overrides with no setting are a removal, and overrides with
     * no period affect every coming period.
     */
    public static Preview of(BooksReader books, List<Overrides> wanted, List<String> skipped, Instant now) {
        NetworkView snapshot = books.snapshot();
        Overrides networkWide = snapshot.overridesOf(null);
        Map<String, Object> forAll = new HashMap<>();
        wanted.stream().filter(each -> each.period() == null).forEach(each -> forAll.putAll(each.settings()));
        forAll.entrySet()
                .removeAll(
                        networkWide == null ? Set.of() : networkWide.settings().entrySet());
        List<String> ids = periodsOf(books, wanted, now);
        ComingRefit refit = new ComingRefit(snapshot, wanted);
        boolean hotel = snapshot.network().stays() != null;
        Effects effects = hotel
                ? NightEffects.of(books, snapshot, ids, refit.atOnce(), now)
                : PeriodEffects.of(books, snapshot, ids, refit, now);
        List<Row> rows = new ArrayList<>();
        for (String id : ids) {
            Effects.Valued own = effects.named().get(id);
            if (own != null) {
                rows.add(row(own.now(), own.then(), own, forAll));
            } else {
                PeriodView period = books.period(id).period();
                rows.add(row(
                        new PeriodOutlook(snapshot.rulebook(), period, now),
                        new PeriodOutlook(refit.atOnce(), period, now),
                        null,
                        forAll));
            }
        }
        List<Effects.Valued> all = Stream.concat(
                        ids.stream()
                                .flatMap(id -> Stream.ofNullable(effects.named().get(id))),
                        effects.neighbours().stream())
                .filter(Effects.Valued::hasForecast)
                .toList();
        return new Preview(
                rows,
                effects.neighbours().stream()
                        .map(each -> row(each.now(), each.then(), each, Map.of()))
                        .toList(),
                skipped,
                (int) rows.stream().filter(row -> row.revenue() != null).count(),
                all.isEmpty() ? null : sum(all, Effects.Valued::gain),
                all.isEmpty() ? null : sum(effects.neighbours(), Effects.Valued::gain),
                all.isEmpty() || !hotel
                        ? null
                        : sum(
                                all,
                                each -> requireNonNull(each.night())
                                        .revenueAtRates()
                                        .rise()),
                PeriodReport.ifAny(networkWide));
    }

    private static List<String> periodsOf(BooksReader books, List<Overrides> wanted, Instant now) {
        if (wanted.stream().allMatch(each -> each.period() != null)) {
            return wanted.stream().map(each -> requireNonNull(each.period())).toList();
        }
        return new PeriodCalendar(books)
                .ahead(books.snapshot().today(now))
                .filter(id -> !PeriodIds.isFalseDate(id)
                        && !books.period(id).period().status().closed())
                .toList();
    }

    private static @Nullable Number sum(List<Effects.Valued> periods, ToDoubleFunction<Effects.Valued> money) {
        return Rounded.money(periods.stream().mapToDouble(money).sum());
    }

    private static Row row(
            PeriodOutlook now, PeriodOutlook then, Effects.@Nullable Valued valued, Map<String, Object> forAll) {
        OverrideEffect effect = OverrideEffect.of(now, then);
        Overrides own = now.rules().overridesFor(now.books().period());
        List<OverrideEffect.Warning> warnings = new ArrayList<>(effect.warnings());
        if (own != null) {
            warnings.addAll(OverrideEffect.beaten(forAll, own));
        }
        BiFunction<ToDoubleFunction<Effects.Figures>, Integer, @Nullable Change> change =
                (figure, decimals) -> valued == null || !valued.hasForecast()
                        ? null
                        : Change.of(
                                figure.applyAsDouble(valued.before()), figure.applyAsDouble(valued.after()), decimals);
        return new Row(
                now.books().period(),
                PeriodReport.ifAny(own),
                effect.closes(),
                effect.opens(),
                change.apply(Effects.Figures::demand, 1),
                change.apply(Effects.Figures::revenue, 2),
                change.apply(Effects.Figures::load, 3),
                valued == null ? null : valued.night(),
                warnings);
    }
}
