package io.bookgate.analysis.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.ClosedResult;
import io.bookgate.analysis.outlook.Explanation;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.projection.DemandOutlook;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Reason;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One period as the calendar has it, and by class and resource, with its booking curves. */
public record ForecastReport(
        @JsonUnwrapped CalendarRows.Row row,
        @Nullable Number daysBefore,
        List<OfClass> classes,
        List<OfResource> resources,
        Curves curves,
        ResultReport.@Nullable Row result) {
    /** The same weekday of the year before. */
    private static final int YEAR_WEEKS = 52;

    public record OfClass(
            String id,
            @Nullable String ladder,
            @Nullable Number fare,
            long available,
            @Nullable String reason,
            String why,
            @Nullable Number limit,
            @Nullable Number bidPrice,
            long sold,
            long demand,
            long refused,
            @Nullable Number pace,
            @Nullable ClassAtClose forecast) {}

    public record ClassAtClose(
            @Nullable Number demand,
            List<@Nullable Number> demandRange,
            @Nullable Number sold,
            List<@Nullable Number> soldRange) {}

    public record OfResource(
            @JsonUnwrapped PeriodReport.ResourceBooks books,
            @Nullable Number load,
            @Nullable ResourceAtClose forecast) {}

    public record ResourceAtClose(@Nullable Number load, List<@Nullable Number> loadRange) {}

    /** A period's booking curves. {@code censored} means that some demand goes uncounted. */
    public record Curves(
            boolean censored,
            List<BookingCurves.Past> actual,
            List<BookingCurves.Expected> usual,
            List<BookingCurves.Expected> forecast,
            @Nullable LastYear lastYear) {}

    public record LastYear(String period, List<BookingCurves.Past> actual) {}

    public static ForecastReport of(BooksReader reader, CalendarRows rows, String period, Instant now) {
        Sale sale = reader.checkedPeriod(period);
        PeriodView books = sale.period();
        PeriodOutlook outlook = new PeriodOutlook(sale.snapshot().rulebook(), books, now);
        ClosedResult result = ClosedResult.of(sale, reader.notes(books.period()));
        boolean ahead = outlook.hasForecast() && !books.status().closed() && !ClosedResult.wasMissed(sale, now);
        boolean freed = books.status() == PeriodStatus.FREED;
        return new ForecastReport(
                rows.of(reader, sale, now),
                Rounded.to(outlook.daysLeft(), 2),
                freed ? List.of() : classes(sale, outlook, ahead),
                freed
                        ? List.of()
                        : resources(new PeriodReport(sale, now).detail().resources(), outlook, ahead),
                curves(outlook, result, ahead, lastYear(reader, sale)),
                result == null ? null : ResultReport.row(books.period(), result));
    }

    private static List<OfClass> classes(Sale sale, PeriodOutlook outlook, boolean ahead) {
        NetworkModel model = outlook.model();
        Explanation why = new Explanation(outlook, sale.snapshot().overridesOf(null));
        List<OfClass> classes = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            Tally tally = outlook.tally(c);
            Reason reason = outlook.availability().refusal(c, 1);
            double price = reason == null || reason == Reason.BID_PRICE
                    ? outlook.availability().bidPrice(c)
                    : 0;
            classes.add(new OfClass(
                    model.bookingClass(c).id(),
                    model.ladders().includes(c)
                            ? model.ladders().id(model.ladders().of(c))
                            : null,
                    Rounded.plain(model.fare(c)),
                    outlook.availability().of(c),
                    reason == null ? null : reason.word(),
                    why.of(c),
                    Rounded.plain(outlook.availability().limit(c)),
                    price > 0 ? Rounded.money(price) : null,
                    tally.held(),
                    tally.asked().flow().units(),
                    Math.max(0, tally.asked().flow().units() - tally.booked().units()),
                    ahead && outlook.isTimed() ? Rounded.share(outlook.demand().pace(c)) : null,
                    ahead
                            ? atClose(
                                    outlook.demand().atClose(c),
                                    outlook.projection().sold(c))
                            : null));
        }
        return classes;
    }

    private static ClassAtClose atClose(Interval demand, Interval sold) {
        return new ClassAtClose(
                Rounded.to(demand.mean(), 1),
                Rounded.range(demand, 1),
                Rounded.to(sold.mean(), 1),
                Rounded.range(sold, 1));
    }

    private static List<OfResource> resources(
            List<PeriodReport.ResourceBooks> books, PeriodOutlook outlook, boolean ahead) {
        List<OfResource> resources = new ArrayList<>();
        IntToDoubleFunction served = outlook.model().served(outlook::load);
        for (int r = 0; r < books.size(); r++) {
            Interval load = ahead ? outlook.projection().load(r) : null;
            resources.add(new OfResource(
                    books.get(r),
                    Rounded.plain(Projection.share(outlook.model(), r, served)),
                    load == null ? null : new ResourceAtClose(Rounded.share(load.mean()), Rounded.range(load, 3))));
        }
        return resources;
    }

    private static Curves curves(
            PeriodOutlook outlook, @Nullable ClosedResult result, boolean ahead, @Nullable LastYear lastYear) {
        int horizon = outlook.model().network().horizonDays();
        FinalFigures figures = result != null ? result.figures() : FinalFigures.of(outlook.model(), outlook.books());
        DemandOutlook demand = outlook.demand();
        return new Curves(
                figures.censored(),
                BookingCurves.past(figures, horizon, outlook.daysLeft(), span -> ahead ? demand.unseen(span) : 0),
                ahead ? BookingCurves.ahead(horizon, horizon, demand::usualUntil) : List.of(),
                ahead ? BookingCurves.ahead(horizon, outlook.daysLeft(), demand::until) : List.of(),
                lastYear);
    }

    private static @Nullable LastYear lastYear(BooksReader reader, Sale sale) {
        Network network = sale.snapshot().network();
        PeriodDate date =
                sale.snapshot().model().timetable().of(sale.period().period()).date();
        if (date == null) {
            return null;
        }
        LocalDate day = date.date().minusWeeks(YEAR_WEEKS);
        LocalTime time = date.time();
        Sale then =
                reader.period(time == null ? day.toString() : day.atTime(time).toString());
        ClosedResult result = ClosedResult.of(then, reader.notes(then.period().period()));
        return result == null || !result.isComplete()
                ? null
                : new LastYear(
                        then.period().period(),
                        BookingCurves.past(result.figures(), network.horizonDays(), 0, span -> 0));
    }
}
