package io.bookgate.inventory.network;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stays;
import java.util.Map;

/**
 * The structure of a network beyond its resources and classes. This is the one place that interprets a hotel's
 * settings, and the rest of the code sees only products, upgrades and costs.
 *
 * @param unitCost the cost of serving one unit in one period
 * @param presets by a period's identity, the settings that the network itself gives it
 */
record Layout(Products products, Upgrades upgrades, double unitCost, Map<String, Overrides> presets) {
    static final Layout PLAIN = new Layout(Products.NONE, Upgrades.NONE, 0, Map.of());

    static Layout of(Network network) {
        Stays stays = network.stays();
        if (stays == null) {
            return PLAIN;
        }
        return new Layout(
                new Products(stays.roomTypeIds(), stays.maxNights()),
                new Upgrades(
                        stays.roomTypeIds(),
                        stays.roomTypes().stream()
                                .map(Stays.RoomType::upgradeTo)
                                .toList()),
                stays.costPerNight(),
                stays.presets(network.id()));
    }
}
