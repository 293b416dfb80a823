package io.bookgate.inventory.simulation;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** A hotel's stays and restrictions as its front desk would keep them, night by night. It shares no code with the rule. */
final class StayModel {
    static final List<String> TYPES = List.of("single", "double", "twin", "suite");

    record Room(String type, int count, double rate) {}

    /** What one room type has on one night. The money is that of guests who have booked and are not missing. */
    record Count(int rooms, double money) {
        static final Count NONE = new Count(0, 0);

        Count plus(Count other) {
            return new Count(rooms + other.rooms, money + other.money);
        }
    }

    private record Setting(LocalDate night, String type, String field) {}

    private final Map<String, NavigableMap<LocalDate, Room>> stays = new HashMap<>();
    private final Set<String> unpaid = new HashSet<>();
    private final Map<Setting, Object> settings = new HashMap<>();
    private final Map<String, List<String>> upgradeTo;
    private final Map<String, Integer> ceilings;

    StayModel(Map<String, List<String>> upgradeTo, Map<String, Integer> ceilings) {
        this.upgradeTo = upgradeTo;
        this.ceilings = ceilings;
    }

    NavigableMap<LocalDate, Room> of(String id) {
        return stays.computeIfAbsent(id, unused -> new TreeMap<>());
    }

    void set(LocalDate night, String type, String field, Object value) {
        settings.put(new Setting(night, type, field), value);
    }

    private Object get(LocalDate night, String type, String field, Object usual) {
        return settings.getOrDefault(new Setting(night, type, field), usual);
    }

    /** Follows a request that was taken for the first time, on a day before which all nights are past. */
    void enter(StayRequest request, LocalDate today) {
        stays.put(request.id(), after(request, today));
        if (request instanceof StayRequest.NoShow
                || (request instanceof StayRequest.Book book && book.expiresIn() != null)) {
            unpaid.add(request.id());
        } else if (!(request instanceof StayRequest.Cancel)) {
            unpaid.remove(request.id());
        }
    }

    /** The nights that a stay would have after a request. */
    NavigableMap<LocalDate, Room> after(StayRequest request, LocalDate today) {
        NavigableMap<LocalDate, Room> nights = new TreeMap<>(of(request.id()));
        if (request instanceof StayRequest.Book book) {
            StayRequest.Details asked = book.details();
            for (int i = 0; i < asked.nights(); i++) {
                double rate =
                        asked.total() == null ? asked.rates().get(i) : asked.total() / asked.nights() / asked.rooms();
                nights.put(asked.arrival().plusDays(i), new Room(asked.roomType(), asked.rooms(), rate));
            }
            nights.headMap(today).clear();
        } else if (request instanceof StayRequest.Amend amend) {
            change(nights, amend.details(), today);
        } else if (request instanceof StayRequest.Cancel) {
            nights.tailMap(today, true).clear();
        } else if (request instanceof StayRequest.NoShow) {
            LocalDate second = nights.firstKey().plusDays(1);
            nights.tailMap(second.isAfter(today) ? second : today, true).clear();
        }
        return nights;
    }

    private static void change(NavigableMap<LocalDate, Room> nights, StayRequest.Details change, LocalDate today) {
        Map<LocalDate, Room> before = new HashMap<>(nights);
        Room last = nights.lastEntry().getValue();
        LocalDate arrival = requireNonNullElse(change.arrival(), nights.firstKey());
        int length = requireNonNullElse(change.nights(), nights.size());
        Map<LocalDate, Room> coming = nights.tailMap(today, true);
        coming.clear();
        double spent = nights.values().stream()
                .mapToDouble(room -> room.count() * room.rate())
                .sum();
        for (int i = 0; i < length; i++) {
            LocalDate night = arrival.plusDays(i);
            Room like = before.getOrDefault(night, last);
            double rate = change.rates().isEmpty()
                    ? requireNonNullElse(change.rate(), like.rate())
                    : change.rates().get(i);
            if (!night.isBefore(today)) {
                coming.put(
                        night,
                        new Room(
                                requireNonNullElse(change.roomType(), like.type()),
                                requireNonNullElse(change.rooms(), like.count()),
                                rate));
            }
        }
        if (change.total() != null) {
            int roomNights = coming.values().stream().mapToInt(Room::count).sum();
            coming.replaceAll(
                    (night, room) -> new Room(room.type(), room.count(), (change.total() - spent) / roomNights));
        }
    }

    /** By night and room type. */
    Map<LocalDate, Map<String, Count>> count() {
        Map<LocalDate, Map<String, Count>> counts = new HashMap<>();
        stays.forEach((id, nights) ->
                nights.forEach((night, room) -> counts.computeIfAbsent(night, unused -> new HashMap<>())
                        .merge(
                                room.type(),
                                new Count(room.count(), unpaid.contains(id) ? 0 : room.count() * room.rate()),
                                Count::plus)));
        return counts;
    }

    /** Whether the restrictions bar a new stay. */
    boolean bars(Stay stay) {
        return (boolean) get(stay.arrival(), stay.roomType(), "closedToArrival", false)
                || stay.nights() < (int) get(stay.arrival(), stay.roomType(), "minNights", 1)
                || stay.arrival().datesUntil(stay.departure()).anyMatch(night ->
                        (boolean) get(night, stay.roomType(), "stopSale", false));
    }

    /** Whether everybody can be housed on some nights, with one stay holding what is given in place of what it has. */
    boolean houses(Set<LocalDate> nights, String id, Map<LocalDate, Room> instead) {
        for (LocalDate night : nights) {
            int[] guests = new int[TYPES.size()];
            stays.forEach((other, own) -> add(guests, other.equals(id) ? null : own.get(night)));
            add(guests, instead.get(night));
            if (!houses(night, guests)) {
                return false;
            }
        }
        return true;
    }

    private static void add(int[] guests, Room room) {
        if (room != null) {
            guests[TYPES.indexOf(room.type())] += room.count();
        }
    }

    /** By Hall's theorem they can, unless the guests of some set of types outnumber all rooms that they may have. */
    private boolean houses(LocalDate night, int[] guests) {
        for (int set = 1; set < 1 << guests.length; set++) {
            int waiting = 0;
            Set<String> usable = new HashSet<>();
            for (int type = 0; type < guests.length; type++) {
                if ((set >> type & 1) == 1) {
                    waiting += guests[type];
                    addWithBetter(usable, TYPES.get(type));
                }
            }
            if (waiting
                    > usable.stream()
                            .mapToInt(type -> (int) get(night, type, "ceiling", ceilings.get(type)))
                            .sum()) {
                return false;
            }
        }
        return true;
    }

    private void addWithBetter(Set<String> types, String type) {
        types.add(type);
        upgradeTo.getOrDefault(type, List.of()).forEach(better -> addWithBetter(types, better));
    }
}
