package io.bookgate.benchmarks.http;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Season;
import io.bookgate.schemas.Space;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A made-up line with two years of history. The first departure of a day has three times the demand, and so has a declared
 * holiday. Weekdays and the time of year matter too, so that every departure of the coming year has a forecast of its own.
 */
record CoachLine(int departures, LocalDate today) {
    static final String ID = "line";

    private static final double[] WEEKDAYS = {1, 0.8, 0.8, 0.9, 1.4, 0.9, 1.2};
    private static final Map<String, Double> MEANS = new TreeMap<>(Map.of("flex", 8.0, "saver", 20.0, "local", 6.0));
    private static final int[] DAYS_BEFORE = {0, 1, 3, 7, 14, 30, 60};

    LocalDate holiday() {
        LocalDate day = today.plusDays(200);
        return day.getDayOfMonth() == 29 ? day.plusDays(1) : day;
    }

    List<LocalTime> times() {
        return IntStream.range(0, departures)
                .mapToObj(k -> LocalTime.of(6, 0).plusMinutes(960L * k / departures))
                .toList();
    }

    /** With so many seats on Fridays. */
    Network network(double fridaySeats) {
        String holiday = holiday().toString().substring("YYYY-".length());
        Space seats = new Space.Units(fridaySeats);
        return Network.builder(ID)
                .policy(Policy.ADAPTIVE)
                .closeAfter(Duration.ofHours(2))
                .seasons(List.of(new Season("holiday", List.of(), holiday, holiday, null)))
                .schedule(List.of(
                        new ScheduleEntry(List.of(), times(), null, null, List.of(), ScheduleEntry.Settings.NONE),
                        new ScheduleEntry(
                                List.of(DayOfWeek.FRIDAY),
                                times(),
                                null,
                                null,
                                List.of(),
                                new ScheduleEntry.Settings(Map.of("AB", seats, "BC", seats), Map.of()))))
                .resources(List.of(Resource.of("AB", 40), Resource.of("BC", 40)))
                .classes(List.of(
                        BookingClass.of("flex", 40, "AB", "BC"),
                        BookingClass.of("saver", 15, "AB", "BC"),
                        BookingClass.of("local", 12, "AB")))
                .build();
    }

    /** The true mean of all classes together. */
    double demand(LocalDateTime departure) {
        return MEANS.values().stream()
                .mapToDouble(mean -> mean * level(departure))
                .sum();
    }

    private double level(LocalDateTime departure) {
        return (departure.toLocalTime().equals(LocalTime.of(6, 0)) ? 3 : 1)
                * (MonthDay.from(departure).equals(MonthDay.from(holiday()))
                        ? 3
                        : WEEKDAYS[departure.getDayOfWeek().getValue() - 1]
                                * (1 + 0.3 * Math.sin(2 * Math.PI * departure.getDayOfYear() / 365)));
    }

    Stream<LocalDateTime> between(LocalDate from, LocalDate until) {
        List<LocalTime> times = times();
        return from.datesUntil(until).flatMap(day -> times.stream().map(day::atTime));
    }

    List<Aggregate> history(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return between(today.minusYears(2), today)
                .map(departure -> aggregate(departure, random))
                .toList();
    }

    private Aggregate aggregate(LocalDateTime departure, SplittableRandom random) {
        Map<String, Long> demand = new LinkedHashMap<>();
        Map<String, ClassDetail> detail = new LinkedHashMap<>();
        MEANS.forEach((id, mean) -> {
            Map<Integer, Double> asked = new TreeMap<>();
            long units = 0;
            for (double left = mean * level(departure) - random.nextExponential();
                    left > 0;
                    left -= random.nextExponential()) {
                asked.merge(DAYS_BEFORE[random.nextInt(id.equals("saver") ? DAYS_BEFORE.length : 3)], 1.0, Double::sum);
                units++;
            }
            demand.put(id, units);
            detail.put(
                    id,
                    new ClassDetail(
                            units,
                            (double) units,
                            (double) units,
                            asked,
                            Map.of(),
                            Map.of(),
                            Map.of(),
                            Map.of(),
                            null));
        });
        return Aggregate.of(ID, departure.toString(), demand).withDetail(detail);
    }
}
