package io.bookgate.cli.web;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A made-up hotel's stays, and what they come to by plain counting. Days are counted from today. */
final class CountedHotel {
    static final Map<String, Integer> ROOMS = Map.of("double", 9, "suite", 3);
    static final int YEAR = 364;

    /** A stay that was not cancelled has {@link Integer#MAX_VALUE} for that day. */
    record Sold(String id, String type, int arrival, int nights, int rooms, int rate, int booked, int cancelled) {
        boolean isCancelled() {
            return cancelled != Integer.MAX_VALUE;
        }
    }

    private final LocalDate today;
    private final Random random = new Random(7);
    private final List<Sold> stays = new ArrayList<>();

    CountedHotel(LocalDate today) {
        this.today = today;
    }

    static String network(String id) {
        return """
                id: %s
                horizonDays: 28
                stays:
                  roomTypes:
                    - {id: double, rooms: 9, rate: 100, upgradeTo: [suite]}
                    - {id: suite, rooms: 3, rate: 200}
                """.formatted(id);
    }

    /** Adds the stays that arrive on some days, as far as they were booked before today and the house has room. */
    CountedHotel arriving(int from, int to) {
        for (int arrival = from; arrival <= to; arrival++) {
            for (int i = 0; i < 5; i++) {
                String type = random.nextInt(4) == 0 ? "suite" : "double";
                int booked = arrival - 1 - random.nextInt(14);
                int cancelled = booked + 1 + random.nextInt(40);
                Sold stay = new Sold(
                        "S" + stays.size(),
                        type,
                        arrival,
                        1 + random.nextInt(3),
                        1 + random.nextInt(5) / 4,
                        (type.equals("suite") ? 170 : 80) + random.nextInt(60),
                        booked,
                        cancelled < Math.min(0, arrival) ? cancelled : Integer.MAX_VALUE);
                if (booked < 0 && fits(stay)) {
                    stays.add(stay);
                }
            }
        }
        return this;
    }

    private boolean fits(Sold stay) {
        return IntStream.range(stay.arrival, stay.arrival + stay.nights)
                .allMatch(night -> sold(stay.type, night, 0) + stay.rooms <= ROOMS.get(stay.type));
    }

    List<Sold> stays() {
        return stays;
    }

    String export() {
        return stays.stream()
                .map(stay -> Stream.of(
                                stay.id,
                                stay.type,
                                today.plusDays(stay.arrival),
                                stay.nights,
                                stay.rooms,
                                stay.rate,
                                today.plusDays(stay.booked),
                                stay.isCancelled() ? "cancelled," + today.plusDays(stay.cancelled) : "booked,")
                        .map(String::valueOf)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining(
                        "\n", "id,room_type,arrival,nights,rooms,rate,booked_at,status,cancelled_at\n", "\n"));
    }

    /** The rooms of a type or, with null, of the house. */
    static int rooms(String type) {
        return type == null ? ROOMS.values().stream().mapToInt(each -> each).sum() : ROOMS.get(type);
    }

    /** The rooms that a night had on the books when some day began. */
    int sold(String type, int night, int morning) {
        return standing(type, night, morning).mapToInt(Sold::rooms).sum();
    }

    int revenue(String type, int night) {
        return standing(type, night, 0).mapToInt(stay -> stay.rooms * stay.rate).sum();
    }

    private Stream<Sold> standing(String type, int night, int morning) {
        return stays.stream()
                .filter(stay -> type == null || stay.type.equals(type))
                .filter(stay -> stay.arrival <= night && night < stay.arrival + stay.nights)
                .filter(stay -> stay.booked < morning && morning <= stay.cancelled);
    }
}
