package io.bookgate.history.draft;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Stays;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A first network that sells stays, from a hotel's export. */
public final class StaysDraft {
    /** The one room type of a hotel whose rooms are not told apart. It takes every row of an export. */
    static final String ANY_ROOM = "room";

    private static final int WEEK = 7;
    private static final int LONGEST_HORIZON = 365;

    private final List<StayRow> all;
    private final Map<String, Integer> rooms;
    private final Map<String, Integer> ceilings;
    private final Map<String, List<StayRow>> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /**
     * The counts are by room type. A count under the empty name is for the whole hotel, which is then sold as one type.
     */
    public StaysDraft(StaysFile export, Map<String, Integer> rooms, Map<String, Integer> ceilings) {
        all = export.stays();
        all.forEach(stay -> types.computeIfAbsent(
                        stay.roomType().isEmpty() ? ANY_ROOM : stay.roomType(), type -> new ArrayList<>())
                .add(stay));
        if (types.size() > 1 && (rooms.containsKey("") || ceilings.containsKey(""))) {
            if (Stream.of(rooms, ceilings)
                    .flatMap(counts -> counts.keySet().stream())
                    .anyMatch(type -> !type.isEmpty())) {
                throw new InputException(
                        "--rooms and --ceiling are given both for the whole hotel and by room type. Write each as TYPE=N, or each as N.");
            }
            types.clear();
            types.put(ANY_ROOM, all);
        }
        if (types.size() > Bounds.ROOM_TYPES) {
            throw new InputException(
                    "The export has " + types.size() + " room types, and a network may have " + Bounds.ROOM_TYPES
                            + ". Name another column with --column room_type=HEADING, or sell all rooms as one type with --rooms N.");
        }
        this.rooms = byType("--rooms", rooms);
        this.ceilings = byType("--ceiling", ceilings);
    }

    private Map<String, Integer> byType(String flag, Map<String, Integer> given) {
        Map<String, Integer> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        given.forEach((type, count) -> {
            if (!type.isEmpty() && !types.containsKey(type)) {
                throw new InputException(flag + " names room type " + Names.quote(type)
                        + ", which the export does not have. " + Names.suggest(type, types.keySet()));
            }
            counts.put(type.isEmpty() ? types.keySet().iterator().next() : type, count);
        });
        return counts;
    }

    public String yaml(String id, ZoneId zone) {
        StringBuilder yaml = new StringBuilder("""
                id: %s
                timeZone: %s
                horizonDays: %s
                policy: adaptive
                stays:
                  maxNights: %s
                  penalty: %s  # the cost of walking a guest, as a multiple of the price
                  refund: %s   # the share returned on a cancellation or a no-show
                  roomTypes:  # A ceiling above the rooms allows overbooking. rate is that of a typical night.
                """.formatted(
                        Yaml.text(id),
                        Yaml.text(zone.getId()),
                        horizon(),
                        Math.max(
                                Stays.USUAL_MAX_NIGHTS,
                                all.stream().mapToInt(StayRow::nights).max().orElseThrow()),
                        Yaml.number(Stays.USUAL_PENALTY),
                        Yaml.number(Stays.USUAL_REFUND)));
        Map<String, Double> worth = new HashMap<>();
        types.forEach((type, stays) -> worth.put(type, relativeRate(stays)));
        List<String> rising = types.keySet().stream()
                .sorted(Comparator.comparingDouble(type -> requireNonNull(worth.get(type))))
                .toList();
        if (rising.size() > 1) {
            yaml.append(
                    "    # CHECK: upgradeTo follows the rates. Remove it where guests would not take the other type.\n");
        }
        for (int rank = 0; rank < rising.size(); rank++) {
            String type = rising.get(rank);
            yaml.append(line(
                    type, requireNonNull(types.get(type)), rank + 1 < rising.size() ? rising.get(rank + 1) : null));
        }
        return yaml.toString();
    }

    /** Whole weeks that cover the earliest booking, up to a year. */
    private long horizon() {
        long longest = all.stream()
                .mapToLong(stay -> ChronoUnit.DAYS.between(
                        LocalDate.parse(stay.bookedAt().substring(0, "YYYY-MM-DD".length())), stay.arrival()))
                .max()
                .orElseThrow();
        return Math.min(LONGEST_HORIZON, (Math.max(0, longest) / WEEK + 1) * WEEK);
    }

    /**
     * What some stays paid, relative to what all stays paid in the same months. This keeps a type that sells only in
     * summer from seeming more expensive than it is.
     */
    private double relativeRate(List<StayRow> stays) {
        Map<Month, Double> usual = all.stream()
                .filter(stay -> stay.rate() > 0)
                .collect(Collectors.groupingBy(
                        stay -> stay.arrival().getMonth(), Collectors.averagingDouble(StayRow::rate)));
        return stays.stream()
                .filter(stay -> stay.rate() > 0)
                .mapToDouble(stay ->
                        stay.rate() / requireNonNull(usual.get(stay.arrival().getMonth())))
                .average()
                .orElse(1);
    }

    private String line(String type, List<StayRow> stays, @Nullable String better) {
        Integer given = rooms.get(type);
        int count = given != null ? given : RoomPeaks.fullestNight(stays);
        int most = Math.max(count, RoomPeaks.mostOnTheBooks(stays));
        int ceiling = ceilings.getOrDefault(type, given != null ? count : most);
        if (ceiling < count) {
            throw new InputException("--ceiling is " + ceiling + " for " + Names.quote(type) + ", which has " + count
                    + " rooms. Give at least that.");
        }
        double rate = meanRate(stays).orElse(meanRate(all).orElse(1));
        String check = given == null
                ? "  # CHECK: the export's fullest night, and the most that it had on the books"
                : !ceilings.containsKey(type) && most > count
                        ? "  # up to " + most + " were booked for one night, counting later cancellations"
                        : "";
        return "    - {id: " + Yaml.text(type) + ", rooms: " + count + ", ceiling: " + ceiling + ", rate: "
                + Yaml.number(rate < 10 ? Math.max(0.01, rate) : Math.rint(rate))
                + (better == null ? "" : ", upgradeTo: [" + Yaml.text(better) + "]") + "}" + check + "\n";
    }

    private static OptionalDouble meanRate(List<StayRow> stays) {
        return stays.stream()
                .mapToDouble(StayRow::rate)
                .filter(rate -> rate > 0)
                .average();
    }
}
