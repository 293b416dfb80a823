package io.bookgate.controller.migration;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Products;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.migration.Weeks;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Release 0.2.0 gave a hotel one aggregate for each of its {@link Weeks}. It becomes seven, by night of arrival and by
 * product. The halves of a stay over Sunday were counted apart and cannot be joined. The times off sale were those of
 * rate bands, which say nothing of a product, so no figure is censored.
 */
public final class WeeklyAggregates {
    private final Aggregate week;
    private final LocalDate night;
    private final Map<String, Long> demand = new LinkedHashMap<>();
    private final Map<String, Long> booked = new LinkedHashMap<>();
    private final Map<String, Long> cancelled = new LinkedHashMap<>();
    private final Map<String, Long> shown = new LinkedHashMap<>();
    private final Map<String, Detail> detail = new LinkedHashMap<>();

    private static final class Detail {
        Tally.Asked asked = Tally.Asked.NONE;
        Curve booked = Curve.EMPTY;
        Curve cancelled = Curve.EMPTY;

        ClassDetail written() {
            return new ClassDetail(
                    Math.min(asked.requests(), Bounds.DEMAND),
                    asked.value(),
                    asked.valueSquares(),
                    asked.flow().curve().byDay(),
                    booked.byDay(),
                    cancelled.byDay(),
                    Map.of(),
                    Map.of(),
                    new ClassDetail.Runs(asked.periods(), asked.paid().byDay(), 0, 0));
        }
    }

    private WeeklyAggregates(Aggregate week, LocalDate night) {
        this.week = week;
        this.night = night;
    }

    public static boolean includes(Aggregate aggregate) {
        return classes(aggregate).findAny().isPresent() && WeeklyPeriods.sunday(aggregate.period()) != null;
    }

    private static Stream<String> classes(Aggregate aggregate) {
        return Stream.of(aggregate.demand(), aggregate.booked(), aggregate.cancelled(), aggregate.shown())
                .flatMap(figures -> figures.keySet().stream())
                .filter(Weeks::isClass);
    }

    /** The aggregates of a week's nights, earliest first. Any other aggregate is returned alone. */
    public static List<Aggregate> convert(Aggregate aggregate) {
        if (!includes(aggregate)) {
            return List.of(aggregate);
        }
        LocalDate sunday = LocalDate.parse(aggregate.period());
        Map<String, Stay> classes = new LinkedHashMap<>();
        classes(aggregate).forEach(id -> classes.computeIfAbsent(id, unused -> Weeks.bookingClass(sunday, id)));
        Map<String, NetworkModel> byType = new LinkedHashMap<>();
        classes.values().forEach(unit -> byType.computeIfAbsent(unit.roomType(), WeeklyPeriods::hotelWith));
        return Weeks.nights(sunday).stream()
                .map(night -> new WeeklyAggregates(aggregate, night).of(classes, byType))
                .toList();
    }

    private Aggregate of(Map<String, Stay> classes, Map<String, NetworkModel> byType) {
        if (!week.demand().isEmpty()) {
            byType.values().forEach(model -> model.products().ids().forEach(id -> demand.put(id, 0L)));
        }
        classes.forEach((id, unit) -> {
            if (unit.arrival().equals(night)) {
                Products products = requireNonNull(byType.get(unit.roomType())).products();
                add(id, unit, products.id(products.of(0, unit.nights())));
            }
        });
        Map<String, ClassDetail> written = new LinkedHashMap<>();
        detail.forEach((product, sums) -> written.put(product, sums.written()));
        return new Aggregate(
                week.network(),
                night.toString(),
                week.source(),
                demand,
                booked,
                cancelled,
                shown,
                List.of(),
                written,
                false,
                Map.of(),
                null);
    }

    private void add(String id, Stay unit, String product) {
        add(demand, product, week.demand().get(id));
        add(booked, product, week.booked().get(id));
        add(cancelled, product, week.cancelled().get(id));
        add(shown, product, week.shown().get(id));
        long units = week.demand().getOrDefault(id, 0L);
        if (units == 0) {
            return;
        }
        ClassDetail weekly = week.detail().getOrDefault(id, ClassDetail.NONE);
        // A correction of the demand does not change the detail. The sum of the booking curve then says how many units
        // the detail describes.
        double timed = weekly.asked().values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        double described = timed > 0 && week.source() != Aggregate.Source.GATE ? timed : units;
        double rate = unit.rate() * (weekly.value() > 0 ? weekly.value() / described : 1);
        double square =
                weekly.valueSquares() > 0 ? unit.rate() * unit.rate() * weekly.valueSquares() / described : rate * rate;
        Curve asked = Curve.EMPTY.plus(WeeklyCurves.of(night, weekly.asked()), units / described);
        Detail sums = detail.computeIfAbsent(product, unused -> new Detail());
        sums.asked = sums.asked.plus(
                new Tally.Asked(
                        new Tally.Flow(units, asked),
                        weekly.requests() > 0 ? Math.round(weekly.requests() * (units / described)) : units,
                        units * rate,
                        units * square,
                        (double) units * unit.nights(),
                        Curve.EMPTY.plus(asked, rate)),
                1);
        sums.booked = sums.booked.plus(WeeklyCurves.of(night, weekly.booked()), 1);
        sums.cancelled = sums.cancelled.plus(WeeklyCurves.of(night, weekly.cancelled()), 1);
    }

    private static void add(Map<String, Long> figures, String product, @Nullable Long more) {
        if (more != null) {
            figures.merge(product, more, (one, other) -> Math.min(one + other, Bounds.DEMAND));
        }
    }
}
