package io.bookgate.analysis.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodOrder;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.ShadowResult;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the old system earned in the periods that closed in shadow mode, beside what Bookgate would have. */
public record ShadowReport(
        String mode,
        List<Row> periods,
        Comparison total,
        @Nullable String next,
        List<String> caveats) {

    private static final List<String> CAVEATS = List.of(
            "A request that only Bookgate would have accepted is taken to be paid for and to show up.",
            "A customer whom Bookgate would have refused is taken to leave, and not to buy a dearer fare or another period.",
            "Requests that the old system never passed on are not seen.",
            "A hold that the old system refused earns nothing on either side.",
            "Sales from before shadow mode began count for both sides.");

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

    /** The first of some days' periods that come after one. The total is of those. */
    public static ShadowReport of(BooksReader reader, DateRange range, @Nullable String after, int limit) {
        Network network = reader.snapshot().network();
        List<String> ids = reader.comparedPeriods().stream()
                .filter(id -> after == null || PeriodOrder.compare(id, after) > 0)
                .filter(id -> range.holds(PeriodDate.of(id, network.timeZone())))
                .sorted(PeriodOrder::compare)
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
        return new ShadowReport(network.mode().word(), rows, new Comparison(total), next, CAVEATS);
    }
}
