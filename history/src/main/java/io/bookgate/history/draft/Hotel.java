package io.bookgate.history.draft;

import static io.bookgate.history.draft.Yaml.number;

import io.bookgate.history.bookings.Status;
import io.bookgate.history.bookings.StayClass;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * A hotel as a network. A period is a week from Monday to Sunday, named by its Sunday, and its nights are the resources.
 * A class is a first night, a number of nights and a rate band. A stay has a row in each week that it touches.
 */
public final class Hotel {
    private static final List<String> NIGHTS = StayClass.NIGHTS;
    private static final int WEEK = 7;
    private static final int LONGEST_HORIZON = 365;

    private final List<StayRow> stays;
    private final int mostBands;

    /**
     * What an export does not say.
     *
     * @param ceiling the most rooms that may be on the books for a night
     * @param penalty the cost of walking a guest, as a multiple of the stay's price
     */
    public record Terms(String id, ZoneId zone, int rooms, int ceiling, double penalty, double refund) {}

    public Hotel(StaysFile export, int bands) {
        this(export.stays(), bands);
    }

    Hotel(List<StayRow> stays, int bands) {
        this.stays = stays;
        mostBands = bands;
    }

    /** The most rooms that were in use on one night. */
    public int fullestNight() {
        Map<LocalDate, Integer> rooms = new HashMap<>();
        for (StayRow stay : stays) {
            for (int night = 0; stay.status() == Status.BOOKED && night < stay.nights(); night++) {
                rooms.merge(stay.arrival().plusDays(night), stay.rooms(), Integer::sum);
            }
        }
        return rooms.values().stream().max(Integer::compare).orElse(1);
    }

    /** The most rooms that were on the books for one night at one time. An undated cancellation counts to the end. */
    public int mostOnTheBooks() {
        // Within a day cancellations come first, as in a replay. ISO dates sort as text.
        Map<LocalDate, SortedMap<String, Integer>> changes = new HashMap<>();
        for (StayRow stay : stays) {
            for (int night = 0; stay.status() != Status.REJECTED && night < stay.nights(); night++) {
                SortedMap<String, Integer> own =
                        changes.computeIfAbsent(stay.arrival().plusDays(night), unused -> new TreeMap<>());
                own.merge(stay.bookedAt() + " 1", stay.rooms(), Integer::sum);
                if (!stay.cancelledAt().isEmpty()) {
                    own.merge(
                            stay.cancelledAt().compareTo(stay.bookedAt()) > 0
                                    ? stay.cancelledAt() + " 0"
                                    : stay.bookedAt() + " 2",
                            -stay.rooms(),
                            Integer::sum);
                }
            }
        }
        int most = 1;
        for (SortedMap<String, Integer> night : changes.values()) {
            int rooms = 0;
            for (int change : night.values()) {
                rooms += change;
                most = Math.max(most, rooms);
            }
        }
        return most;
    }

    public boolean hasUndatedCancellations() {
        return stays.stream()
                .anyMatch(stay ->
                        stay.status() == Status.CANCELLED && stay.cancelledAt().isEmpty());
    }

    public String network(Terms terms) {
        RateBands bands = new RateBands(stays, mostBands);
        StringBuilder yaml = new StringBuilder("""
                # A hotel. A period is a week from Monday to Sunday, named by its Sunday, and its nights are the resources.
                id: %s
                horizonDays: %s
                timeZone: %s
                policy: adaptive

                resources:
                  # A ceiling above the capacity allows overbooking, up to that many rooms.
                """.formatted(
                        Yaml.text(terms.id()), horizon(), Yaml.text(terms.zone().getId())));
        for (String night : NIGHTS) {
            yaml.append("  - {id: " + night + ", capacity: " + terms.rooms() + ", ceiling: " + terms.ceiling() + "}\n");
        }
        yaml.append("""

                classes:
                  # A class is a first night, the nights in this week, and a band of nightly rates, which start at
                  # %s. Its fare is the band's mean rate times the nights; each booking brings its own.
                  # penalty is the cost of walking the guest, and refund the share returned on a cancellation or no-show.
                """.formatted(
                        IntStream.range(0, bands.count()).mapToObj(bands::floor).collect(Collectors.joining(", "))));
        for (int first = 0; first < WEEK; first++) {
            for (int nights = 1; first + nights <= WEEK; nights++) {
                for (int band = 0; band < bands.count(); band++) {
                    double fare = nights * bands.mean(band);
                    yaml.append("  - {id: " + new StayClass(first, nights, bands.floor(band)).id() + ", fare: "
                            + number(fare) + ", penalty: "
                            + number(terms.penalty() * fare) + ", refund: " + number(terms.refund()) + ", routes: [["
                            + String.join(", ", NIGHTS.subList(first, first + nights)) + "]]}\n");
                }
            }
        }
        return yaml.toString();
    }

    /** Whole weeks that cover the earliest booking, up to a year. */
    long horizon() {
        long longest = stays.stream()
                .mapToLong(stay -> ChronoUnit.DAYS.between(
                        LocalDate.parse(stay.bookedAt().substring(0, "YYYY-MM-DD".length())), sunday(stay.arrival())))
                .max()
                .orElseThrow();
        return Math.min(LONGEST_HORIZON, (Math.max(0, longest) / WEEK + 1) * WEEK);
    }

    public void writeHistory(Appendable out) throws IOException {
        RateBands bands = new RateBands(stays, mostBands);
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord("id", "group", "period", "class", "booked_at", "quantity", "fare", "status", "cancelled_at");
        for (StayRow stay : stays) {
            String id = Names.inert(stay.id());
            LocalDate night = stay.arrival();
            for (int left = stay.nights(); left > 0; ) {
                int first = night.getDayOfWeek().getValue() - 1;
                int nights = Math.min(left, WEEK - first);
                csv.printRecord(
                        id,
                        nights < stay.nights() ? id : "",
                        sunday(night),
                        new StayClass(first, nights, bands.floor(bands.of(stay.rate()))).id(),
                        stay.bookedAt(),
                        stay.rooms(),
                        stay.isPriced() ? fare(stay.rate() * nights) : "",
                        stay.status().word(),
                        stay.cancelledAt());
                night = night.plusDays(nights);
                left -= nights;
            }
        }
        csv.flush();
    }

    private static String fare(double amount) {
        BigDecimal exact = BigDecimal.valueOf(amount).setScale(4, RoundingMode.HALF_UP);
        return (exact.stripTrailingZeros().scale() <= 2 ? exact.setScale(2) : exact).toPlainString();
    }

    private static LocalDate sunday(LocalDate night) {
        return night.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
    }
}
