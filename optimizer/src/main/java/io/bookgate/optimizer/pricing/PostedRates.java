package io.bookgate.optimizer.pricing;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which rates were on sale from when. A posted rate applies to its date until a later one replaces it. */
public final class PostedRates {
    public static final PostedRates NONE = new PostedRates(List.of());

    private record Sold(LocalDate date, String classId) {}

    private final Map<Sold, NavigableMap<LocalDate, Double>> rates = new HashMap<>();

    /** The rate of a class for a date, from the morning of {@code asOf}. */
    public record Rate(LocalDate asOf, LocalDate date, String classId, double rate) {}

    /** If two rates were posted on the same morning, the later one in the list applies. */
    public PostedRates(List<Rate> posted) {
        posted.forEach(each -> rates.computeIfAbsent(new Sold(each.date(), each.classId()), unused -> new TreeMap<>())
                .put(each.asOf(), each.rate()));
    }

    /** The rate that was on sale on some day; null if none had been posted. */
    public @Nullable Double on(LocalDate day, LocalDate date, String classId) {
        NavigableMap<LocalDate, Double> own = rates.get(new Sold(date, classId));
        Map.Entry<LocalDate, Double> latest = own == null ? null : own.floorEntry(day);
        return latest == null ? null : latest.getValue();
    }

    /**
     * The mean rate that was on sale on {@code day} for a stay that begins on {@code first}. The index is the stay's
     * length less one. It is NaN for stays that include a date for which no rate had been posted.
     */
    public double[] means(LocalDate day, LocalDate first, String classId, int longest) {
        double[] means = new double[longest];
        Arrays.fill(means, Double.NaN);
        double sum = 0;
        for (int later = 0; later < longest; later++) {
            Double rate = on(day, first.plusDays(later), classId);
            if (rate == null) {
                break;
            }
            sum += rate;
            means[later] = sum / (later + 1);
        }
        return means;
    }

    /** The first morning for which any rate is known. */
    public LocalDate since() {
        return rates.values().stream()
                .map(NavigableMap::firstKey)
                .min(Comparator.naturalOrder())
                .orElse(LocalDate.MAX);
    }

    public boolean isEmpty() {
        return rates.isEmpty();
    }
}
