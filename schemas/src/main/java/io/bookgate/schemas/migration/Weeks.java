package io.bookgate.schemas.migration;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.Names;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Stay;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Release 0.2.0 kept a hotel's books by the week. A period ran from Monday to Sunday, and was named by its Sunday. A
 * resource was a room type on a weekday, such as {@code double/fri}. A class was a room type, a first night, a length
 * within the week and a band of rates, such as {@code double/fri-2n-r11}. A stay had a part in each of its weeks, whose
 * fare was for all its nights there.
 */
public final class Weeks {
    private static final Pattern RESOURCE = Pattern.compile("(.+)/(mon|tue|wed|thu|fri|sat|sun)", Pattern.DOTALL);
    private static final Pattern CLASS =
            Pattern.compile(RESOURCE.pattern() + "-([1-7])n-r(-?\\d{1,3})", Pattern.DOTALL);

    /** Rate band k started at this ratio to the power of k. */
    private static final double BAND_RATIO = 1.5;

    /** What a resource stood for in some week. */
    public record RoomNight(String roomType, LocalDate night) {}

    private Weeks() {}

    /** The seven nights of a week, earliest first. */
    public static List<LocalDate> nights(LocalDate sunday) {
        return sunday.minusDays(6).datesUntil(sunday.plusDays(1)).toList();
    }

    /** The room type and night that a resource id of 0.2.0 meant in a week; null if the id is not of that form. */
    public static @Nullable RoomNight resource(LocalDate sunday, String id) {
        Matcher words = RESOURCE.matcher(id);
        return words.matches() ? new RoomNight(words.group(1), night(sunday, words.group(2))) : null;
    }

    /** One room of a class at the class's own fare; null if the id is not one of those classes. */
    public static @Nullable Stay bookingClass(LocalDate sunday, String id) {
        Matcher words = CLASS.matcher(id);
        return words.matches()
                ? Stay.atRate(
                        words.group(1),
                        night(sunday, words.group(2)),
                        Integer.parseInt(words.group(3)),
                        1,
                        StrictMath.pow(BAND_RATIO, Integer.parseInt(words.group(4)) + 0.5))
                : null;
    }

    public static boolean isClass(String id) {
        return CLASS.matcher(id).matches();
    }

    /** Splits a stay's weekly parts into one part for each night. Parts that are already nightly are unchanged. */
    public static List<Part> byNight(List<Part> parts) {
        return parts.stream().flatMap(part -> byNight(part).stream()).toList();
    }

    private static List<Part> byNight(Part part) {
        Stay run = isClass(part.classId()) ? bookingClass(LocalDate.parse(part.period()), part.classId()) : null;
        if (run == null) {
            return List.of(part);
        }
        double rate = requireNonNullElse(part.fare(), run.total()) / run.nights();
        return Stay.atRate(run.roomType(), run.arrival(), run.nights(), part.quantity(), rate)
                .parts();
    }

    private static LocalDate night(LocalDate sunday, String weekday) {
        return sunday.minusDays(7L - Names.weekday("weekday", weekday).getValue());
    }
}
