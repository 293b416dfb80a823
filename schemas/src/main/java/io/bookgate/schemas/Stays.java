package io.bookgate.schemas;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a hotel or a rental sells, in place of a network's resources and classes. Each room type is a resource and a
 * class, and each night is a period.
 *
 * @param maxNights the longest stay that is sold without force
 * @param penalty the cost of turning a booked guest away, as a multiple of a stay's price
 * @param refund the share of the price that is returned on a cancellation or a no-show
 * @param costPerNight the cost of an occupied room for one night
 * @param nights settings for some nights. Later entries win, and overrides take precedence over all of them
 */
@JsonPropertyOrder({"maxNights", "penalty", "refund", "costPerNight"})
public record Stays(
        @JsonProperty(required = true) List<RoomType> roomTypes,

        @JsonProperty(defaultValue = "" + Stays.USUAL_MAX_NIGHTS)
        int maxNights,

        @JsonProperty(defaultValue = "" + Stays.USUAL_PENALTY)
        double penalty,

        @JsonProperty(defaultValue = "" + Stays.USUAL_REFUND)
        double refund,

        @JsonProperty(defaultValue = "0") double costPerNight,
        List<NightRange> nights) {

    public static final int USUAL_MAX_NIGHTS = 90;
    public static final double USUAL_PENALTY = 3;
    public static final double USUAL_REFUND = 1;
    private static final double MOST_PENALTY = 100;

    public Stays {
        Require.count("roomTypes", roomTypes.size(), 1, Bounds.ROOM_TYPES);
        roomTypes = List.copyOf(roomTypes);
        Require.between("maxNights", maxNights, 1, Bounds.NIGHTS);
        Require.between("penalty", penalty, 0, MOST_PENALTY);
        Require.between("refund", refund, 0, 1);
        Require.between("costPerNight", costPerNight, 0, Bounds.RATE);
        Require.count("nights", nights.size(), 0, Bounds.SCHEDULE_ENTRIES);
        nights = List.copyOf(nights);
        StayChecks.check(roomTypes, nights);
    }

    /** These room types, with every default. */
    public static Stays of(RoomType... roomTypes) {
        return new Stays(List.of(roomTypes), USUAL_MAX_NIGHTS, USUAL_PENALTY, USUAL_REFUND, 0, List.of());
    }

    public List<String> roomTypeIds() {
        return roomTypes.stream().map(RoomType::id).toList();
    }

    /**
     * The room type with this id or, if the id is null, the hotel's only type. It throws {@link InputException} if
     * there is no such type.
     */
    public RoomType roomType(@Nullable String id) {
        for (RoomType type : roomTypes) {
            if (id == null ? roomTypes.size() == 1 : type.id().equals(id)) {
                return type;
            }
        }
        throw new InputException("roomType is " + (id == null ? "missing" : Names.quote(id)) + ". "
                + Names.suggest(id == null ? "?".repeat(Bounds.ID_LENGTH) : id, roomTypeIds()));
    }

    /** The cheapest of the types that nobody is upgraded to. */
    public RoomType lowestType() {
        return roomTypes.stream()
                .filter(type ->
                        roomTypes.stream().noneMatch(other -> other.upgradeTo().contains(type.id())))
                .min(Comparator.comparingDouble(RoomType::rate))
                .orElseThrow();
    }

    /** By night, the file's settings in the form of overrides. */
    public Map<String, Overrides> presets(String network) {
        Map<String, Overrides> presets = new TreeMap<>();
        for (NightRange range : nights) {
            presets(network, range)
                    .forEach(night -> presets.merge(
                            requireNonNull(night.period()), night, (earlier, later) -> later.over(earlier)));
        }
        return presets;
    }

    /** What one entry of {@link #nights} sets for each of its nights. */
    public Stream<Overrides> presets(String network, NightRange range) {
        List<String> types = range.roomType() == null ? roomTypeIds() : List.of(range.roomType());
        return range.dates().map(night -> range.settings().asOverrides(network, night.toString(), types));
    }

    List<Resource> resources() {
        return roomTypes.stream()
                .map(type -> Resource.of(type.id(), type.rooms(), 0, type.ceiling()))
                .toList();
    }

    List<BookingClass> classes() {
        return roomTypes.stream()
                .map(type -> BookingClass.of(type.id(), type.rate(), type.id())
                        .withPenalty(penalty * type.rate())
                        .withRefund(refund))
                .toList();
    }

    /**
     * Rooms that can stand in for each other.
     *
     * @param ceiling the most that may be on the books for a night, without upgrades
     * @param rate the rate of a typical night. A stay that gives no price is sold at it
     * @param minRate the lowest rate that may be recommended
     * @param maxRate the highest
     * @param upgradeTo the types to which its guests may be upgraded. The upgrades of those types are allowed too
     */
    public record RoomType(
            String id,
            int rooms,
            int ceiling,
            double rate,
            @Nullable Double minRate,
            @Nullable Double maxRate,
            List<String> upgradeTo) {
        private static final int LONGEST_ID = 100;

        public RoomType {
            Require.text("id", id);
            if (id.length() > LONGEST_ID) {
                throw new InputException("id is " + Names.quote(id) + ". Use at most " + LONGEST_ID + " characters.");
            }
            Require.between("rooms", rooms, 0, Bounds.QUANTITY);
            Require.between("ceiling", ceiling, 0, Bounds.QUANTITY);
            Require.rate("rate", rate);
            Require.rates(minRate, maxRate);
            Require.count("upgradeTo", upgradeTo.size(), 0, Bounds.ROOM_TYPES);
            upgradeTo = List.copyOf(upgradeTo);
        }

        /** A room type with no upgrades and no bounds on its rate. */
        public static RoomType of(String id, int rooms, int ceiling, double rate) {
            return new RoomType(id, rooms, ceiling, rate, null, null, List.of());
        }

        public RoomType withUpgradeTo(String... types) {
            return new RoomType(id, rooms, ceiling, rate, minRate, maxRate, List.of(types));
        }
    }
}
