package io.bookgate.history.bookings;

import io.bookgate.schemas.Network;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A class of an imported hotel, as its id spells it: {@code fri-2n-from95}.
 *
 * @param first the first night, from 0 for Monday
 * @param floor the lowest nightly rate of its band, as it is written
 */
public record StayClass(int first, int nights, String floor) {
    public static final List<String> NIGHTS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");

    private static final Pattern ID =
            Pattern.compile("(" + String.join("|", NIGHTS) + ")-([1-7])n-from(\\d{1,15}(?:\\.\\d{1,15})?)");

    /** Null for an id of any other form. */
    public static @Nullable StayClass parse(String id) {
        Matcher parts = ID.matcher(id);
        return parts.matches()
                ? new StayClass(NIGHTS.indexOf(parts.group(1)), Integer.parseInt(parts.group(2)), parts.group(3))
                : null;
    }

    /** Whether a network is a hotel as an import writes it. */
    public static boolean areAll(Network network) {
        return network.classes().stream().allMatch(sold -> parse(sold.id()) != null);
    }

    public String id() {
        return NIGHTS.get(first) + "-" + nights + "n-from" + floor;
    }

    double lowestRate() {
        return Double.parseDouble(floor);
    }
}
