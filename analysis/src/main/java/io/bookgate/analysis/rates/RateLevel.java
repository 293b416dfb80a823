package io.bookgate.analysis.rates;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The mean of what is recommended for one product over the coming days: a room type's rate on each night, or a ladder's
 * cheapest open fare in each period that has one.
 *
 * @param days how many days the mean covers, starting today
 * @param usual the mean of what has been charged for such nights; null for a ladder
 */
public record RateLevel(
        String product,
        int days,
        double recommended,
        @Nullable Double usual) {
    /** Today, a week and a month. */
    private static final List<Integer> SPANS = List.of(1, 7, 30);

    private static final int LONGEST = Collections.max(SPANS);

    /** What is recommended for one period, so many days after today. */
    private record Asked(
            String product,
            long ahead,
            double rate,
            @Nullable Double usual) {}

    /** The levels of a network's first {@code products} products. It is empty without room types or ladders. */
    public static List<RateLevel> of(BooksReader books, int products, Instant now) {
        NetworkView snapshot = books.snapshot();
        LocalDate today = snapshot.today(now);
        int days = daysThatFit(snapshot.model(), today);
        DateRange range = new DateRange(today, today.plusDays(days - 1L));
        Stream<Asked> asked = snapshot.network().stays() != null
                ? rates(books, range, products, now)
                : fares(books, range, products, now);
        Collection<List<Asked>> byProduct = asked.collect(
                        Collectors.groupingBy(Asked::product, LinkedHashMap::new, Collectors.toList()))
                .values();
        return byProduct.stream()
                .flatMap(own -> SPANS.stream().filter(span -> span <= days).flatMap(span -> mean(own, span).stream()))
                .toList();
    }

    /** The longest of the {@link #SPANS} that reads no more counters than a report's page, and at least one day. */
    private static int daysThatFit(NetworkModel model, LocalDate today) {
        int days = LONGEST;
        for (int shorter = SPANS.size() - 2; shorter >= 0; shorter--) {
            long periods =
                    model.timetable().between(today, today.plusDays(days - 1L)).count();
            if (periods * model.classes() <= BooksReader.PAGE_COUNTERS) {
                break;
            }
            days = SPANS.get(shorter);
        }
        return days;
    }

    private static Stream<Asked> rates(BooksReader books, DateRange range, int products, Instant now) {
        NightBooks nights = NightBooks.read(books, Prices.needed(range));
        NetworkModel model = nights.snapshot().model();
        Prices prices = Prices.of(nights.snapshot().rulebook(), nights, range, PostedRates.NONE, now);
        return range.days()
                .filter(night -> !nights.isClosed(night, now))
                .flatMap(night -> IntStream.range(0, Math.min(products, model.classes()))
                        .mapToObj(type -> {
                            Prices.Price price = prices.of(night, type);
                            long ahead = ChronoUnit.DAYS.between(range.from(), night);
                            return new Asked(model.bookingClass(type).id(), ahead, price.rate(), price.usualRate());
                        }));
    }

    private static Stream<Asked> fares(BooksReader books, DateRange range, int products, Instant now) {
        return books.snapshot().network().ladders().isEmpty()
                ? Stream.empty()
                : FareRows.coming(books, range, now).flatMap(sale -> fares(sale, range.from(), products, now));
    }

    private static Stream<Asked> fares(Sale sale, LocalDate today, int products, Instant now) {
        Rulebook rules = sale.snapshot().rulebook();
        String period = sale.period().period();
        NetworkModel model = rules.termsFor(period).model();
        Availability available = Availability.of(rules, sale.period(), period, Stamp.NONE, now);
        long ahead = ChronoUnit.DAYS.between(
                today,
                requireNonNull(rules.model().timetable().of(period).date()).date());
        return IntStream.range(0, Math.min(products, model.ladders().count()))
                .map(ladder -> available.cheapestOpen(ladder, 1))
                .filter(c -> c >= 0)
                .mapToObj(c -> new Asked(model.ladders().id(model.ladders().of(c)), ahead, model.fare(c), null));
    }

    private static Optional<RateLevel> mean(List<Asked> all, int days) {
        List<Asked> within = all.stream().filter(each -> each.ahead < days).toList();
        return within.stream()
                .findFirst()
                .map(first -> new RateLevel(
                        first.product,
                        days,
                        mean(within, Asked::rate),
                        first.usual == null ? null : mean(within, each -> requireNonNull(each.usual))));
    }

    private static double mean(List<Asked> all, ToDoubleFunction<Asked> figure) {
        return RateRows.cents(all.stream().mapToDouble(figure).average().orElseThrow());
    }
}
