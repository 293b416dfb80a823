package io.bookgate.analysis.rates;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.Takings;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.analysis.report.Rounded;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.stays.StayQuote;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.optimizer.projection.Turnout;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A hotel's rates, forecast and quotes, from its books and the controls in force. */
public final class RateRows {
    /** Fifty-two weeks, so that the weekday is the same. */
    static final int YEAR = 364;

    private static final int WEEK = 7;

    private final BooksReader books;
    private final PostedRates posted;
    private final Instant now;
    private final LocalDate today;

    public RateRows(BooksReader books, PostedRates posted, Instant now) {
        this.books = books;
        this.posted = posted;
        this.now = now;
        today = books.snapshot().today(now);
    }

    /** Nights that are past or closed have no rows. */
    public RateSheet sheet(DateRange wanted, EarlierBooks earlier) {
        return sheet(NightBooks.read(books, Prices.needed(coming(wanted))), wanted, earlier);
    }

    /** The wanted nights from today on, or just today if all of them are past. */
    private DateRange coming(DateRange wanted) {
        LocalDate first = wanted.from().isBefore(today) ? today : wanted.from();
        return new DateRange(first, wanted.to().isBefore(first) ? first : wanted.to());
    }

    /** Makes the sheet from books that cover every night that the prices depend on. */
    RateSheet sheet(NightBooks nights, DateRange wanted, EarlierBooks earlier) {
        DateRange range = coming(wanted);
        Rulebook rules = nights.snapshot().rulebook();
        Prices prices = Prices.of(rules, nights, range, posted, now);
        List<RateSheet.Row> rows = new ArrayList<>();
        List<RateSheet.House> house = new ArrayList<>();
        for (LocalDate date : range.days().toList()) {
            if (!date.isAfter(wanted.to()) && !nights.isClosed(date, now)) {
                Night night = new Night(date, prices);
                List<RateSheet.Row> own = IntStream.range(0, rules.model().classes())
                        .mapToObj(c -> night.row(c, earlier))
                        .toList();
                rows.addAll(own);
                house.add(night.house(own));
            }
        }
        return new RateSheet(today, rows, house, prices.describeResponse(), prices.hasForecast());
    }

    private final class Night {
        private final LocalDate date;
        private final PeriodOutlook outlook;
        private final List<Prices.Price> prices;
        private final Turnout usual;
        private final Turnout atRate;

        Night(LocalDate date, Prices all) {
            this.date = date;
            outlook = all.outlook(date);
            prices = IntStream.range(0, outlook.model().classes())
                    .mapToObj(c -> all.of(date, c))
                    .toList();
            usual = outlook.turnout(c -> 1);
            // A type that is sold out today sells again after cancellations, so only a stop in the settings counts.
            atRate = outlook.turnout(c -> prices.get(c).demandAtRate());
        }

        RateSheet.Row row(int c, EarlierBooks earlier) {
            String type = outlook.model().bookingClass(c).id();
            Prices.Price price = prices.get(c);
            Tally tally = outlook.tally(c);
            Double floor = StayQuote.floor(outlook.availability(), c);
            int rooms = (int) outlook.model().capacity(c);
            return new RateSheet.Row(
                    date,
                    type,
                    price.rate(),
                    price.minNights(),
                    price.closedToArrival(),
                    price.stopSale(),
                    floor == null ? null : Terms.inCents(floor),
                    tally.due(),
                    earlier.gainedSince(today.minusDays(1), date.toString(), type),
                    earlier.gainedSince(today.minusDays(WEEK), date.toString(), type),
                    earlier.onBooks(today.minusDays(YEAR), date.minusDays(YEAR), type),
                    tenths(usual.of(c).units().mean()),
                    tenths(atRate.of(c).units().mean()),
                    price.reason(),
                    price.briefReason(),
                    rooms,
                    cents(Takings.of(tally).fares()),
                    cents(price.usualRate()),
                    posted.on(today.minusDays(1), date, type),
                    expected(usual.of(c), rooms));
        }

        RateSheet.House house(List<RateSheet.Row> rows) {
            Overrides settings = outlook.rules().settingsFor(date.toString());
            int rooms = rows.stream().mapToInt(RateSheet.Row::rooms).sum();
            return new RateSheet.House(
                    date,
                    settings == null ? null : settings.name(),
                    rooms,
                    rows.stream().mapToLong(RateSheet.Row::onBooks).sum(),
                    cents(rows.stream().mapToDouble(RateSheet.Row::revenue).sum()),
                    rows.stream().mapToLong(RateSheet.Row::pickup1d).sum(),
                    rows.stream().mapToLong(RateSheet.Row::pickup7d).sum(),
                    rows.stream().anyMatch(row -> row.lastYear() == null)
                            ? null
                            : rows.stream()
                                    .mapToLong(row -> requireNonNull(row.lastYear()))
                                    .sum(),
                    tenths(usual.all().units().mean()),
                    tenths(atRate.all().units().mean()),
                    expected(usual.all(), rooms));
        }
    }

    private static RateSheet.Expected expected(Turnout.Figures figures, int rooms) {
        Interval fare = figures.fare();
        return new RateSheet.Expected(
                figures.units().map(RateRows::tenths),
                fare == null ? null : fare.map(RateRows::cents),
                figures.revenue().map(revenue -> rooms == 0 ? 0 : cents(revenue / rooms)),
                cents(figures.revenue().mean()),
                tenths(figures.lost()));
    }

    static double tenths(double value) {
        return Math.round(10 * value) / 10.0;
    }

    static double cents(double value) {
        return Math.rint(100 * value) / 100;
    }

    /** The stay that somebody asks about, without a price. With no room type it is in the lowest. */
    public static Stay stay(Stays stays, @Nullable String roomType, LocalDate arrival, int nights, int rooms) {
        StayRequest.Details asked = new StayRequest.Details(roomType, arrival, nights, rooms, null, null, List.of());
        String type = (asked.roomType() == null ? stays.lowestType() : stays.roomType(asked.roomType())).id();
        return Stay.atTotal(type, arrival, nights, rooms, 0);
    }

    /** Quotes a price for a stay. Any price that the stay carries is ignored. */
    public StayPrice quote(Stay stay) {
        DateRange range = new DateRange(stay.arrival(), stay.departure().minusDays(1));
        NightBooks nights = NightBooks.read(books, Prices.needed(range));
        Rulebook rules = nights.snapshot().rulebook();
        StayQuote quote = StayQuote.of(rules, nights, stay, now);
        Double least = quote.minTotal();
        if (least == null) {
            return new StayPrice(
                    false,
                    stay.roomType(),
                    null,
                    List.of(),
                    null,
                    requireNonNull(quote.reason()).word(),
                    quote.detail(),
                    quote.roomsThatFit());
        }
        Prices prices = Prices.of(rules, nights, range, posted, now);
        int type = rules.model().classNumber(stay.roomType());
        double[] rates = raised(
                range.days().mapToDouble(night -> prices.of(night, type).rate()).toArray(), least / stay.rooms());
        return new StayPrice(
                true,
                stay.roomType(),
                Rounded.plain(least),
                Arrays.stream(rates)
                        .mapToObj(rate -> requireNonNull(Rounded.plain(rate)))
                        .toList(),
                Rounded.money(stay.rooms() * Arrays.stream(rates).sum()),
                null,
                null,
                null);
    }

    /** If the rates add up to less than {@code least}, raises each by the same whole number of cents to reach it. */
    private static double[] raised(double[] rates, double least) {
        double shortfall = least - Arrays.stream(rates).sum();
        double more = shortfall > 0 ? Terms.inCents(shortfall / rates.length) : 0;
        return Arrays.stream(rates).map(rate -> cents(rate + more)).toArray();
    }
}
