package io.bookgate.analysis.steering;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.projection.Projection;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a change of overrides does to periods that are sold under controls, and to other departures on their days. */
final class PeriodEffects {
    private PeriodEffects() {}

    /** Values the first periods that the limits allow, in the order given. */
    static Effects of(BooksReader books, NetworkView snapshot, List<String> ids, ComingRefit refit, Instant now) {
        Set<String> named = ids.stream()
                .map(id -> snapshot.model().timetable().of(id).identity())
                .collect(Collectors.toSet());
        Map<String, PeriodOutlook> valued = new HashMap<>();
        Map<String, PeriodOutlook> beside = new TreeMap<>();
        for (String id : ids) {
            PeriodOutlook outlook =
                    new PeriodOutlook(snapshot.rulebook(), books.period(id).period(), now);
            if (outlook.books().status().closed() || !outlook.hasForecast()) {
                continue;
            }
            if (valued.size() + beside.size() >= Preview.MOST_VALUED || !refit.include(outlook)) {
                break;
            }
            valued.put(id, outlook);
            for (String other : snapshot.rulebook().neighboursOf(id).periods()) {
                if (!named.contains(snapshot.model().timetable().of(other).identity()) && !beside.containsKey(other)) {
                    PeriodView neighbour = books.period(other).period();
                    if (!neighbour.status().closed()
                            && !new LedgerBooks(snapshot.rulebook(), neighbour, neighbour.period())
                                    .sellsAlikeUnder(refit.atOnce())) {
                        beside.put(other, new PeriodOutlook(snapshot.rulebook(), neighbour, now));
                    }
                }
            }
        }
        Rulebook after = refit.afterwards();
        Map<String, Effects.Valued> figures = new HashMap<>();
        valued.forEach((id, outlook) -> figures.put(id, valued(outlook, after)));
        return new Effects(
                figures,
                beside.values().stream()
                        .filter(PeriodOutlook::hasForecast)
                        .map(outlook -> valued(outlook, after))
                        .toList());
    }

    private static Effects.Valued valued(PeriodOutlook before, Rulebook rules) {
        PeriodOutlook after = before.under(rules);
        return new Effects.Valued(before, after, figures(before), figures(after), null);
    }

    /** The same projected figures that the calendar shows. */
    private static Effects.Figures figures(PeriodOutlook outlook) {
        Projection projection = outlook.projection();
        return new Effects.Figures(
                outlook.demand().until(0).mean(),
                projection.revenue().mean(),
                projection.load().mean());
    }
}
