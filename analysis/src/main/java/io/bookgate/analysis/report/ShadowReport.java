package io.bookgate.analysis.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodOrder;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.ShadowResult;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.network.Words;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the old system earned in the periods that closed in shadow mode, beside what Bookgate would have. */
public record ShadowReport(
        String mode,
        List<Row> periods,
        Comparison total,
        @Nullable String next,
        List<String> caveats) {

    /**
     * The periods in which Bookgate and the old system answered some requests differently.
     *
     * @param periods the periods whose answers are still kept, in the order of their ids
     * @param expired how many such requests the other periods had
     */
    public record Disputes(List<String> periods, long expired) {}

    private static List<String> caveats(Words words) {
        return List.of(
                "A request that only Bookgate would have accepted is taken to be paid for and to show up.",
                "A customer whom Bookgate would have refused is taken to leave, and not to pay more or to take another "
                        + words.period() + ".",
                "Requests that the old system never passed on are not seen.",
                "A hold that the old system refused earns nothing on either side.",
                "Sales from before shadow mode began count for both sides.",
                "A " + words.period() + " that was over when it was loaded is not compared.");
    }

    public record Side(long sold, @Nullable Number revenue) {
        Side(ShadowResult.Side side) {
            this(side.sold(), Rounded.plain(side.revenue()));
        }
    }

    public record Comparison(Side actual, Side advice, long wouldReject, long wouldAccept) {
        Comparison(ShadowResult result) {
            this(new Side(result.actual()), new Side(result.advised()), result.wouldReject(), result.wouldAccept());
        }
    }

    public record Row(String period, @JsonUnwrapped Comparison comparison, Map<String, Disagreements> classes) {}

    /** Reports one page of the periods in a range, starting after {@code after}. The total covers only that page. */
    public static ShadowReport of(
            BooksReader reader, DateRange range, boolean rising, @Nullable String after, int limit) {
        Comparator<String> order = rising ? PeriodOrder::compare : (a, b) -> PeriodOrder.compare(b, a);
        Network network = reader.snapshot().network();
        List<String> ids = reader.comparedPeriods().stream()
                .filter(id -> after == null || order.compare(id, after) > 0)
                .filter(id -> range.holds(PeriodDate.of(id, network.timeZone())))
                .sorted(order)
                .toList();
        List<Row> rows = new ArrayList<>();
        ShadowResult total = ShadowResult.NONE;
        for (int counters = 0; rows.size() < Math.min(limit, ids.size()) && counters < BooksReader.PAGE_COUNTERS; ) {
            String id = ids.get(rows.size());
            Sale sale = reader.comparedPeriod(id);
            PeriodView books = sale.period();
            counters += books.tallies().size();
            ShadowResult result =
                    ShadowResult.of(sale.snapshot().rulebook().termsFor(id).model(), books);
            total = total.plus(result);
            rows.add(new Row(id, new Comparison(result), books.disagreements()));
        }
        String next = rows.size() < ids.size() ? ids.get(rows.size() - 1) : null;
        return new ShadowReport(network.mode().word(), rows, new Comparison(total), next, caveats(Words.of(network)));
    }

    /** The requests on which the advice differed, for one period or for all the periods of some days. */
    public static Disputes disputes(BooksReader reader, DateRange range, @Nullable String only) {
        Timetable timetable = reader.snapshot().model().timetable();
        Set<String> compared = Set.copyOf(reader.comparedPeriods());
        SortedSet<String> ids = new TreeSet<>(PeriodOrder::compare);
        if (only != null) {
            ids.add(reader.checkedPeriod(only).period().period());
        } else {
            ids.addAll(compared);
            ids.addAll(reader.openPeriods());
            ids.removeIf(id -> !range.holds(timetable.of(id).date()));
        }
        Set<String> kept = new HashSet<>(reader.closedPeriods());
        List<String> periods = new ArrayList<>();
        long expired = 0;
        for (String id : ids) {
            Sale sale = compared.contains(id) ? reader.comparedPeriod(id) : reader.period(id);
            long differed = sale.period().disagreements().values().stream()
                    .mapToLong(Disagreements::total)
                    .sum();
            if (compared.contains(id) && !kept.contains(id)) {
                expired += differed;
            } else if (differed > 0) {
                periods.add(id);
            }
        }
        return new Disputes(periods, expired);
    }
}
