package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Part;
import java.util.List;

/**
 * What one part of a booking has on the books, so that exactly this is given back whatever the network has become.
 *
 * @param units against the class's limit
 * @param weight on each resource of the route; the quantity, for seats and rooms
 */
public record Allocation(Part part, List<String> route, double units, double weight, double volume) {}
