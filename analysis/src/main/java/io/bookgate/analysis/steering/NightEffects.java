package io.bookgate.analysis.steering;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.outlook.OpenStays;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.rates.Prices;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.optimizer.projection.Turnout;
import io.bookgate.schemas.PeriodDate;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a change of settings does to a hotel's nights, and to the nights that share stays with them. The figures are
 * computed as for the recommended rates. They follow the settings at once, and a refit changes only the floors.
 */
final class NightEffects {
    private final Instant now;
    private final NightBooks books;
    private final Side before;
    private final Side after;

    private record Side(Rulebook rules, Prices prices) {}

    private NightEffects(BooksReader reader, NetworkView snapshot, Rulebook changed, DateRange range, Instant now) {
        this.now = now;
        books = NightBooks.read(reader, Prices.needed(range));
        before = new Side(snapshot.rulebook(), Prices.of(snapshot.rulebook(), books, range, PostedRates.NONE, now));
        after = new Side(changed, Prices.of(changed, books, range, PostedRates.NONE, now));
    }

    /** Values the nights that have not passed, within {@link Preview#MOST_VALUED} days of the first of them. */
    static Effects of(BooksReader reader, NetworkView snapshot, List<String> ids, Rulebook changed, Instant now) {
        LocalDate today = snapshot.today(now);
        NavigableMap<LocalDate, String> named = new TreeMap<>();
        for (String id : ids) {
            PeriodDate date = snapshot.model().timetable().of(id).date();
            if (date != null && !date.date().isBefore(today)) {
                named.put(date.date(), id);
            }
        }
        if (named.isEmpty()) {
            return new Effects(Map.of(), List.of());
        }
        LocalDate last = requireNonNull(named.lowerKey(named.firstKey().plusDays(Preview.MOST_VALUED)));
        DateRange range = new DateRange(
                Collections.max(List.of(today, named.firstKey().minusDays(OpenStays.REACH))),
                last.plusDays(OpenStays.REACH));
        NightEffects nights = new NightEffects(reader, snapshot, changed, range, now);
        Map<String, Effects.Valued> valued = new HashMap<>();
        List<Effects.Valued> beside = new ArrayList<>();
        for (LocalDate night : range.days().toList()) {
            String id = named.get(night);
            if (nights.books.isClosed(night, now) || (id != null && night.isAfter(last))) {
                continue;
            }
            Effects.Valued own = nights.valued(night);
            if (id != null) {
                valued.put(id, own);
            } else if (differs(own)) {
                beside.add(own);
            }
        }
        return new Effects(valued, beside);
    }

    private static boolean differs(Effects.Valued night) {
        Preview.Night figures = requireNonNull(night.night());
        return figures.rooms().differs()
                || figures.rates().stream().anyMatch(rate -> rate.change().differs());
    }

    private Effects.Valued valued(LocalDate date) {
        Night was = new Night(before, date);
        Night will = new Night(after, date);
        List<Preview.Rate> rates = IntStream.range(0, was.prices.size())
                .mapToObj(type -> new Preview.Rate(
                        was.outlook.model().bookingClass(type).id(),
                        Preview.Change.of(was.rate(type), will.rate(type), 2)))
                .toList();
        return new Effects.Valued(
                was.outlook,
                will.outlook,
                was.figures(),
                will.figures(),
                new Preview.Night(
                        Preview.Change.of(
                                was.usual.units().mean(), will.usual.units().mean(), 1),
                        Preview.Change.of(
                                was.atRates.all().units().mean(),
                                will.atRates.all().units().mean(),
                                1),
                        Preview.Change.of(was.atRates.revenueAt(was::rate), will.atRates.revenueAt(will::rate), 2),
                        rates));
    }

    private final class Night {
        final PeriodOutlook outlook;
        final List<Prices.Price> prices;
        final Turnout.Figures usual;
        final Turnout atRates;

        Night(Side side, LocalDate date) {
            outlook =
                    new PeriodOutlook(side.rules, requireNonNull(books.nights().get(date.toString())), now);
            prices = IntStream.range(0, outlook.model().classes())
                    .mapToObj(type -> side.prices.of(date, type))
                    .toList();
            usual = outlook.turnout(type -> 1).all();
            atRates = outlook.turnout(type -> prices.get(type).demandAtRate());
        }

        double rate(int type) {
            return prices.get(type).rate();
        }

        Effects.Figures figures() {
            double rooms = IntStream.range(0, outlook.model().rows())
                    .mapToDouble(outlook.model()::capacity)
                    .sum();
            return new Effects.Figures(
                    outlook.demand().until(0).mean(),
                    usual.revenue().mean(),
                    Projection.share(usual.units().mean(), rooms));
        }
    }
}
