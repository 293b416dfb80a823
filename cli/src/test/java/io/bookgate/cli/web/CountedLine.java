package io.bookgate.cli.web;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A made-up coach line's tickets, and what they come to by plain counting. Days are counted from today. */
final class CountedLine {
    static final List<String> TIMES = List.of("08:00", "17:30");
    static final int SEATS = 40;
    static final int KEPT = Integer.MAX_VALUE;

    /** By class, the legs that it takes. */
    static final Map<String, List<String>> LEGS =
            Map.of("north", List.of("AB"), "south", List.of("BC"), "through", List.of("AB", "BC"));

    /** {@code cancelled} is {@link #KEPT} unless it was. */
    record Ticket(String id, int day, String time, String type, int seats, int fare, int booked, int cancelled) {}

    private final LocalDate today;
    private final Random random = new Random(11);
    private final List<Ticket> tickets = new ArrayList<>();

    CountedLine(LocalDate today) {
        this.today = today;
    }

    static String network(String id) {
        return """
                id: %s
                policy: fcfs
                horizonDays: 14
                schedule: [{times: ["08:00", "17:30"]}]
                resources: [{id: AB, capacity: 40}, {id: BC, capacity: 40}]
                classes:
                  - {id: north, fare: 10, refund: 1, routes: [[AB]]}
                  - {id: south, fare: 12, refund: 1, routes: [[BC]]}
                  - {id: through, fare: 18, routes: [[AB, BC]]}
                """.formatted(id);
    }

    /** Adds tickets for the departures of some days, as far as they were booked before today. */
    CountedLine departing(int from, int to) {
        for (int day = from; day <= to; day++) {
            for (String time : TIMES) {
                for (int i = 0; i < 14; i++) {
                    int booked = day - 1 - random.nextInt(12);
                    int cancelled = booked + 1 + random.nextInt(30);
                    if (booked < 0) {
                        add(day, time, booked, cancelled < Math.min(0, day) ? cancelled : KEPT);
                    }
                }
            }
        }
        return this;
    }

    Ticket add(int day, String time, int booked, int cancelled) {
        String type = List.of("north", "south", "through").get(random.nextInt(3));
        Ticket ticket = new Ticket(
                "T" + tickets.size(),
                day,
                time,
                type,
                1 + random.nextInt(2),
                9 + random.nextInt(90),
                booked,
                cancelled);
        tickets.add(ticket);
        return ticket;
    }

    String period(int day, String time) {
        return today.plusDays(day) + "T" + time;
    }

    String export() {
        return tickets.stream()
                .map(each -> Stream.of(
                                each.id,
                                period(each.day, each.time),
                                each.type,
                                each.seats,
                                each.fare,
                                today.plusDays(each.booked),
                                each.cancelled == KEPT ? "booked," : "cancelled," + today.plusDays(each.cancelled))
                        .map(String::valueOf)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining(
                        "\n", "id,period,class,quantity,fare,booked_at,status,cancelled_at\n", "\n"));
    }

    /** Those that a departure had on the books when some day began. */
    List<Ticket> standing(int day, String time, int morning) {
        return tickets.stream()
                .filter(each -> each.day == day && each.time.equals(time))
                .filter(each -> each.booked < morning && morning <= each.cancelled)
                .toList();
    }

    int sold(int day, String time, Predicate<String> ofType) {
        return seats(standing(day, time, 1).stream().filter(each -> ofType.test(each.type)));
    }

    int sold(int day, String time) {
        return sold(day, time, type -> true);
    }

    int onLeg(int day, String time, String leg) {
        return sold(day, time, type -> LEGS.get(type).contains(leg));
    }

    /** Of the fuller leg, in percent. */
    double load(int day, String time) {
        return 100.0 * Math.max(onLeg(day, time, "AB"), onLeg(day, time, "BC")) / SEATS;
    }

    /** A through ticket is not refunded. */
    int revenue(int day, String time) {
        return tickets.stream()
                .filter(each -> each.day == day && each.time.equals(time))
                .filter(each -> each.cancelled == KEPT || each.type.equals("through"))
                .mapToInt(each -> each.seats * each.fare)
                .sum();
    }

    /** The seats that were gained since some day began. */
    int pickup(int day, String time, int since) {
        return sold(day, time) - seats(standing(day, time, since).stream());
    }

    private static int seats(Stream<Ticket> tickets) {
        return tickets.mapToInt(Ticket::seats).sum();
    }
}
