package io.bookgate.inventory.network;

import io.bookgate.schemas.Network;

/**
 * The words that messages use for a network's parts, which differ between hotels and other networks.
 *
 * @param toEmpty how to clear a resource of its bookings, as a sentence
 */
public record Words(String period, String resource, String unit, String bookings, String toEmpty) {
    private static final Words OF_TRIPS = new Words(
            "period",
            "Resource",
            "seat",
            "live bookings",
            "To stop selling a class, set its manual limit to 0. Change it once its periods have closed.");

    private static final Words OF_STAYS = new Words(
            "night", "Room type", "room", "stays", "Set stopSale on its nights, and move or cancel those stays first.");

    public static Words of(Network network) {
        return network.stays() == null ? OF_TRIPS : OF_STAYS;
    }
}
