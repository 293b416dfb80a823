package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.OfferLog.Spell;
import io.bookgate.schemas.PeriodDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Spreads requests that gave only their day evenly over that day, in the order in which they came to all of a day's
 * periods. If every fare change were put at noon, departures would seem to have gone up together, when in fact one went
 * up and so filled the next.
 */
final class TimesOfArrival {
    private static final double NOON = 0.5;

    private static final class Request {
        final OfferLog.Arrival arrival;
        final int rank;

        /** Its place among its own ladder's requests of the day, from 0 to 1. It orders those that came at once. */
        double place;

        double time;

        Request(OfferLog.Arrival arrival, int rank) {
            this.arrival = arrival;
            this.rank = rank;
        }
    }

    private static final Comparator<Request> ORDER =
            Comparator.<Request>comparingLong(each -> each.arrival.order()).thenComparingDouble(each -> each.place);

    /** One ladder in one period: its class ids, their spells, and its requests by the day. */
    private record Ladder(
            String period, List<String> classes, List<List<Spell>> spells, TreeMap<Integer, List<Request>> days) {}

    private TimesOfArrival() {}

    /**
     * By period and class, the retimed spells of the ladders that had such requests. The days on offer are then worked
     * out from these spells too.
     */
    static Map<String, Map<String, List<Spell>>> spells(NetworkModel model, List<Aggregate> history) {
        Map<Object, List<Ladder>> byDay = new HashMap<>();
        for (Aggregate aggregate : history) {
            OfferLog log = aggregate.offers();
            for (int ladder = 0;
                    log != null
                            && !log.arrivals().isEmpty()
                            && ladder < model.ladders().count();
                    ladder++) {
                PeriodDate date = model.timetable().of(aggregate.period()).date();
                byDay.computeIfAbsent(date == null ? aggregate.period() : date.date(), day -> new ArrayList<>())
                        .add(read(model, aggregate.period(), log, ladder));
            }
        }
        Map<String, Map<String, List<Spell>>> spells = new HashMap<>();
        for (List<Ladder> day : byDay.values()) {
            day.stream()
                    .flatMap(ladder -> ladder.days.values().stream())
                    .flatMap(List::stream)
                    .collect(Collectors.groupingBy(request -> request.arrival.daysBefore()))
                    .values()
                    .forEach(TimesOfArrival::spread);
            for (Ladder ladder : day) {
                // A list at the size limit has had spells merged, so they no longer add up to the days on offer.
                if (!ladder.days.isEmpty() && ladder.spells.stream().allMatch(own -> own.size() < Bounds.SPELLS)) {
                    ladder.days.forEach((daysBefore, requests) -> rewrite(ladder.spells, daysBefore, requests));
                    Map<String, List<Spell>> own = spells.computeIfAbsent(ladder.period, period -> new HashMap<>());
                    for (int rank = 0; rank < ladder.classes.size(); rank++) {
                        own.put(ladder.classes.get(rank), ladder.spells.get(rank));
                    }
                }
            }
        }
        return spells;
    }

    private static Ladder read(NetworkModel model, String period, OfferLog log, int number) {
        Ladder ladder = new Ladder(period, new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
        int count = 0;
        for (int c : model.ladders().classes(number)) {
            String id = model.bookingClass(c).id();
            for (OfferLog.Arrival arrival : log.arrivals().getOrDefault(id, List.of())) {
                ladder.days
                        .computeIfAbsent(arrival.daysBefore(), day -> new ArrayList<>())
                        .add(new Request(arrival, ladder.classes.size()));
                count++;
            }
            ladder.classes.add(id);
            ladder.spells.add(new ArrayList<>(log.spells().getOrDefault(id, List.of())));
        }
        if (count >= Bounds.ARRIVALS) {
            // The gate stopped recording arrivals part way through the latest day, so drop that day.
            ladder.days.pollFirstEntry();
        }
        for (List<Request> requests : ladder.days.values()) {
            requests.sort(ORDER);
            for (int i = 0; i < requests.size(); i++) {
                requests.get(i).place = (i + 1.0) / (requests.size() + 1);
            }
        }
        return ladder;
    }

    private static void spread(List<Request> requests) {
        requests.sort(ORDER);
        for (int i = 0; i < requests.size(); i++) {
            Request request = requests.get(i);
            request.time = request.arrival.daysBefore() + 1 - (i + 1.0) / (requests.size() + 1);
        }
    }

    /**
     * Rewrites one day's spells. Each request's fare is taken to have been on offer since the request before. What was
     * on offer after noon follows the last request.
     */
    private static void rewrite(List<List<Spell>> spells, int day, List<Request> requests) {
        double last = requests.get(requests.size() - 1).time;
        for (List<Spell> own : spells) {
            List<Spell> kept = new ArrayList<>();
            for (Spell spell : own) {
                if (spell.from() > day + 1) {
                    kept.add(new Spell(spell.from(), Math.max(day + 1, spell.until()), spell.fare()));
                }
                double from = spell.from() >= day + NOON ? last : Math.min(last, spell.from());
                if (spell.until() < Math.min(from, day + NOON)) {
                    kept.add(new Spell(from, spell.until(), spell.fare()));
                }
            }
            own.clear();
            own.addAll(kept);
        }
        double from = day + 1;
        for (Request request : requests) {
            spells.get(request.rank).add(new Spell(from, request.time, request.arrival.fare()));
            from = request.time;
        }
    }
}
