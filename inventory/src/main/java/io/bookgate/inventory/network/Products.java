package io.bookgate.inventory.network;

import io.bookgate.schemas.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The products of a network whose bookings cover several periods in a row. A product is a class with a length, such as
 * a double room for three nights. Demand is counted and limited by product and first period. A network whose bookings
 * each stay within one period has no products.
 */
public final class Products {
    static final Products NONE = new Products(List.of(), 0);

    /** Where each group of lengths begins. Long runs are rare, so they are grouped, and their mean length is learned. */
    private static final int[] SHORTEST = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 22, 29, 43, 64, 98};

    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final int longest;

    /** Ids are such as {@code double/3n}, {@code double/15-21n} and {@code double/98+n}. */
    Products(List<String> classIds, int longest) {
        this.longest = longest;
        for (String id : classIds) {
            for (int group = 0; group < SHORTEST.length; group++) {
                int last = group + 1 < SHORTEST.length ? SHORTEST[group + 1] - 1 : 0;
                ids.add(id + "/" + SHORTEST[group] + (last == 0 ? "+" : last > SHORTEST[group] ? "-" + last : "")
                        + "n");
            }
        }
        ids.forEach(id -> numbers.put(id, numbers.size()));
    }

    public boolean any() {
        return !ids.isEmpty();
    }

    public int count() {
        return ids.size();
    }

    public List<String> ids() {
        return Collections.unmodifiableList(ids);
    }

    public String id(int product) {
        return ids.get(product);
    }

    /** The number of a product, or -1. */
    public int number(String id) {
        return numbers.getOrDefault(id, -1);
    }

    /** The number of the product for a class and a length in periods. */
    public int of(int c, int length) {
        int found = Arrays.binarySearch(SHORTEST, length);
        return c * SHORTEST.length + (found >= 0 ? found : -found - 2);
    }

    public int classOf(int product) {
        return product / SHORTEST.length;
    }

    /** The fewest periods that a product takes. */
    public int shortest(int product) {
        return SHORTEST[product % SHORTEST.length];
    }

    /** The given length, clamped to the range of lengths that the product covers. */
    public double within(int product, double length) {
        int next = product % SHORTEST.length + 1;
        return Math.max(
                shortest(product), Math.min(next < SHORTEST.length ? SHORTEST[next] - 1 : Bounds.NIGHTS, length));
    }

    /** The most periods that are sold without force. */
    public int longest() {
        return longest;
    }
}
