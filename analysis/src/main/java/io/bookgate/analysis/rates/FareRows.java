package io.bookgate.analysis.rates;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Reason;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each coming period would sell now, by its books and the controls in force. */
public final class FareRows {
    private static final int WEEK = 7;

    private final BooksReader books;
    private final EarlierBooks earlier;
    private final Instant now;
    private final LocalDate today;

    public FareRows(BooksReader books, EarlierBooks earlier, Instant now) {
        this.books = books;
        this.earlier = earlier;
        this.now = now;
        today = books.snapshot().today(now);
    }

    /** The periods of some days that have not ended, and either have books or are on sale by the schedule. */
    public FareSheet sheet(DateRange range) {
        return new FareSheet(
                today,
                coming(books, range, now)
                        .flatMap(sale -> rows(new PeriodOutlook(sale.snapshot().rulebook(), sale.period(), now)))
                        .toList());
    }

    static Stream<Sale> coming(BooksReader books, DateRange range, Instant now) {
        return new PeriodCalendar(books).between(range, null).map(books::period).filter(sale -> isComing(sale, now));
    }

    private static boolean isComing(Sale sale, Instant now) {
        Timetable timetable = sale.snapshot().model().timetable();
        PeriodStatus status = sale.period().status();
        PeriodDate date = timetable.of(sale.period().period()).date();
        return date != null
                && !status.closed()
                && date.end().toInstant().isAfter(now)
                && (status == PeriodStatus.OPEN || !timetable.isScheduled() || !now.isBefore(timetable.opensAt(date)));
    }

    private Stream<FareSheet.Row> rows(PeriodOutlook outlook) {
        Ladders ladders = outlook.model().ladders();
        return Stream.concat(
                IntStream.range(0, ladders.count()).mapToObj(ladder -> ofLadder(outlook, ladder)),
                Arrays.stream(ladders.independent()).mapToObj(c -> row(outlook, null, new int[] {c}, c)));
    }

    private FareSheet.Row ofLadder(PeriodOutlook outlook, int ladder) {
        Ladders ladders = outlook.model().ladders();
        return row(
                outlook,
                ladders.id(ladder),
                ladders.classes(ladder),
                outlook.availability().cheapestOpen(ladder, 1));
    }

    /** {@code offered} is one of the classes, or -1. */
    private FareSheet.Row row(PeriodOutlook outlook, @Nullable String ladder, int[] classes, int offered) {
        NetworkModel model = outlook.model();
        int judged = offered >= 0 ? offered : classes[classes.length - 1];
        int seats = offered < 0 ? 0 : outlook.availability().of(offered);
        long onBooks =
                Arrays.stream(classes).mapToLong(c -> outlook.tally(c).due()).sum();
        double floor = outlook.availability().bidPrice(judged);
        return new FareSheet.Row(
                outlook.books().period(),
                ladder,
                offered < 0 ? null : model.bookingClass(offered).id(),
                offered < 0 ? null : RateRows.cents(model.fare(offered)),
                seats,
                ladder == null ? onBooks + seats : null,
                Double.isFinite(floor) ? Terms.inCents(floor) : null,
                onBooks,
                gained(outlook, classes, 1),
                gained(outlook, classes, WEEK),
                outlook.hasForecast()
                        ? RateRows.tenths(Arrays.stream(classes)
                                .mapToDouble(c -> outlook.projection().sold(c).mean())
                                .sum())
                        : null,
                seats == 0 ? closed(outlook, judged) : open(outlook, offered, seats));
    }

    private long gained(PeriodOutlook outlook, int[] classes, int days) {
        return Arrays.stream(classes)
                .mapToLong(c -> earlier.gainedSince(
                        today.minusDays(days),
                        outlook.books().period(),
                        outlook.model().bookingClass(c).id()))
                .sum();
    }

    private static String closed(PeriodOutlook outlook, int c) {
        return switch (requireNonNull(outlook.availability().refusal(c, 1))) {
            case CEILING -> "Sold out.";
            case OVERRIDE -> "Closed by an override.";
            case LIMIT -> "Closed, since its limit is reached.";
            case BID_PRICE -> "Closed, since the space is worth more to those who are still to come.";
            default -> "Not on sale now.";
        };
    }

    private static String open(PeriodOutlook outlook, int c, int seats) {
        String start =
                outlook.model().ladders().rank(c) > 0 ? "Cheaper fares are closed, and this one is open" : "Open";
        Reason next = seats < Bounds.QUANTITY ? outlook.availability().refusal(c, seats + 1) : null;
        if (next == Reason.CEILING) {
            return start + " for all the space that is left.";
        }
        return next == null
                ? start + " with no limit in reach."
                : start + " for " + seats + " more, after which the space is kept for bookings that pay more.";
    }
}
