package io.bookgate.simulator.traffic;

import static java.util.Objects.requireNonNull;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.ScheduleEntry;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The departures that a simulation sells side by side: those that the schedule most often has in the coming year. */
public final class TypicalDay {
    /** Where the dates of simulated departures start. They lie in the past, so that the clock never ends or delays a sale. */
    public static final LocalDate FIRST = LocalDate.of(2000, 1, 3);

    private static final int DAYS = 364;

    private TypicalDay() {}

    /** Refuses a hotel, whose file has no place for the demand that customers would be drawn from. */
    public static void checkSimulable(Network network) {
        if (network.stays() != null) {
            throw new InputException(
                    "Network " + Names.quote(network.id())
                            + " sells stays, which cannot be simulated, since a hotel's file states no demand."
                            + " Sell its export again with bookgate replay, and add --bootstrap-servers to go through a controller.");
        }
    }

    /**
     * Returns the network with the typical day's departures on every day, each on sale until it is closed. The result
     * has no schedule if customers cannot choose a departure, because there is only one or the network has no ladders.
     */
    public static Network repeated(Network network, LocalDate today) {
        Timetable timetable = new NetworkModel(network).timetable();
        Map<List<ScheduleEntry>, Integer> counts = new LinkedHashMap<>();
        for (int ahead = 0; !network.ladders().isEmpty() && ahead < DAYS; ahead++) {
            counts.merge(departures(network, timetable, today.plusDays(ahead)), 1, Integer::sum);
        }
        counts.remove(List.<ScheduleEntry>of());
        List<ScheduleEntry> day = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(List.of());
        return day.size() < 2
                ? network.toBuilder().schedule(List.of()).build()
                : network.withoutSalesEnd().toBuilder()
                        .schedule(day)
                        .closeAfter(null)
                        .build();
    }

    private static List<ScheduleEntry> departures(Network network, Timetable timetable, LocalDate day) {
        List<ScheduleEntry> departures = new ArrayList<>();
        for (String id : timetable.on(day)) {
            PeriodDate date = requireNonNull(timetable.of(id).date());
            LocalTime time = date.time();
            if (time != null) {
                departures.add(new ScheduleEntry(
                        List.of(), List.of(time), null, null, List.of(), requireNonNull(network.scheduled(date))));
            }
        }
        return departures;
    }

    /** Whether the customers of a {@link #repeated} network have alternatives. */
    public static boolean offersChoice(Network network) {
        return hasDepartures(network)
                || new NetworkModel(network).ladders().markets().length
                        < network.ladders().size();
    }

    /** Whether a {@link #repeated} network has several periods a day. Its days are then named by their dates. */
    public static boolean hasDepartures(Network network) {
        return !network.ladders().isEmpty() && !network.schedule().isEmpty();
    }

    /** The ids of a day's periods, earliest first. Without departures, the day is one period of the same name. */
    public static List<String> periods(Network network, String day) {
        return hasDepartures(network)
                ? times(network).stream().map(time -> day + "T" + time).toList()
                : List.of(day);
    }

    /** Returns the ids of the periods of an arbitrary day. */
    public static List<String> periods(Network network) {
        return periods(network, FIRST.toString());
    }

    private static List<LocalTime> times(Network network) {
        return network.schedule().stream()
                .flatMap(entry -> entry.times().stream())
                .toList();
    }

    /** Tells the user what customers choose among. The list is empty if they have no choice. */
    public static List<String> describe(Network network) {
        if (hasDepartures(network)) {
            List<LocalTime> times = times(network);
            return List.of("Customers choose among a typical day's " + times.size() + " departures, from "
                    + times.get(0) + " to " + times.get(times.size() - 1)
                    + ". They are sold together, and each figure is for a whole day.");
        }
        return offersChoice(network) ? List.of("Customers choose among the ladders of each market.") : List.of();
    }
}
