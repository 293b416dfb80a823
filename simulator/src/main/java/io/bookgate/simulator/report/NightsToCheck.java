package io.bookgate.simulator.report;

import static io.bookgate.schemas.Names.count;
import static io.bookgate.simulator.report.RateWords.money;
import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nights that a manager should look at, since they suggest an event that nobody entered or a rate bound that
 * is out of date.
 */
public final class NightsToCheck {
    /**
     * How far the rooms sold must differ from last year's, in standard deviations for independent single bookings.
     * Parties and long stays add variance, so the usual two would flag a night in every week.
     */
    private static final double STRAY = 3;

    /** A difference of less than this share of the hotel's rooms is not worth a look, even if it is significant. */
    private static final double SHARE = 0.15;

    /** A rate this far from the usual one will surprise the front desk. */
    private static final double UNUSUAL_RATE = 0.25;

    /** Within this many days of arrival, fast bookings are normal and are not flagged. */
    private static final int LAST_DAYS = 14;

    /** The causes, most urgent first. A night is listed only under the first that applies. */
    private enum Kind {
        OVERBOOKED,
        EVENT,
        SURGE,
        LOSS,
        AHEAD,
        BEHIND,
        AT_MAXIMUM,
        AT_MINIMUM,
        UNUSUAL
    }

    /** Nights in a row that need a look for the same cause. {@code why} has the figures of the first. */
    public record Finding(LocalDate first, int nights, String why) {
        public String when() {
            return RateWords.night(first) + (nights == 1 ? "" : ", " + nights + " nights");
        }
    }

    private record Cause(Kind kind, String why) {}

    private final Stays stays;
    private final Map<String, Overrides> settings;
    private final LocalDate asOf;
    private final Map<Kind, List<Finding>> findings = new EnumMap<>(Kind.class);

    public NightsToCheck(Network network, RateSheet sheet) {
        stays = requireNonNull(network.stays());
        settings = stays.presets(network.id());
        asOf = sheet.asOf();
        Map<LocalDate, List<RateSheet.Row>> rows =
                sheet.rows().stream().collect(Collectors.groupingBy(RateSheet.Row::date));
        for (RateSheet.House night : sheet.house()) {
            Cause cause = ofHouse(night);
            cause = cause != null ? cause : ofRates(requireNonNull(rows.get(night.date())));
            if (cause != null) {
                add(night.date(), cause);
            }
        }
    }

    private void add(LocalDate night, Cause cause) {
        List<Finding> same = findings.computeIfAbsent(cause.kind(), unused -> new ArrayList<>());
        Finding last = same.isEmpty() ? null : same.get(same.size() - 1);
        if (last != null && last.first().plusDays(last.nights()).equals(night)) {
            same.set(same.size() - 1, new Finding(last.first(), last.nights() + 1, last.why()));
        } else {
            same.add(new Finding(night, 1, cause.why()));
        }
    }

    private @Nullable Cause ofHouse(RateSheet.House night) {
        String sold = night.onBooks() + " of " + count(night.rooms(), "room") + " sold";
        if (night.onBooks() > night.rooms()) {
            return new Cause(
                    Kind.OVERBOOKED,
                    "Overbooked: " + sold + ", of which about "
                            + Figures.whole(night.expected().cancellations()) + " will cancel or not come.");
        }
        if (night.event() != null) {
            return new Cause(Kind.EVENT, night.event() + ": " + sold + ".");
        }
        double least = Math.max(SHARE * night.rooms(), 3);
        if (night.date().isAfter(asOf.plusDays(LAST_DAYS)) && night.pickup7d() >= 1.5 * least) {
            return new Cause(Kind.SURGE, count(night.pickup7d(), "room") + " booked in a week. Is there an event?");
        }
        if (night.pickup7d() <= -least / 1.5) {
            return new Cause(Kind.LOSS, count(-night.pickup7d(), "room") + " lost in a week: " + sold + ".");
        }
        Long before = night.lastYear();
        if (before == null) {
            return null;
        }
        double lead = (double) (night.onBooks() - before);
        if (Math.abs(lead) < Math.max(least, STRAY * Math.sqrt((double) (night.onBooks() + before)))) {
            return null;
        }
        return new Cause(
                lead > 0 ? Kind.AHEAD : Kind.BEHIND,
                (lead > 0 ? "Ahead of" : "Behind") + " last year: " + sold + ", against " + before + ".");
    }

    private @Nullable Cause ofRates(List<RateSheet.Row> rows) {
        RateSheet.Row main = Collections.max(rows, Comparator.comparingInt(RateSheet.Row::rooms));
        return rows.stream()
                .filter(row -> !row.stopSell())
                .flatMap(row -> Stream.ofNullable(ofRate(row, row.equals(main))))
                .min(Comparator.comparing(Cause::kind))
                .orElse(null);
    }

    /** Only the largest type's rate counts as unusual, since a few bookings fill a small one. */
    private @Nullable Cause ofRate(RateSheet.Row row, boolean main) {
        Stays.RoomType type = stays.roomType(row.roomType());
        Overrides set = settings.get(row.date().toString());
        Overrides.Night own = set == null ? null : set.nights().get(type.id());
        if (own != null && own.rate() != null) {
            return null;
        }
        Double most = own != null && own.maxRate() != null ? own.maxRate() : type.maxRate();
        Double least = own != null && own.minRate() != null ? own.minRate() : type.minRate();
        if (most != null && row.rate() >= most) {
            return new Cause(Kind.AT_MAXIMUM, type.id() + " is at its maximum of " + money(most) + ".");
        }
        if (least != null && row.rate() <= least) {
            return new Cause(Kind.AT_MINIMUM, type.id() + " is at its minimum of " + money(least) + ".");
        }
        return !main || Math.abs(row.rate() - row.usualRate()) <= UNUSUAL_RATE * row.usualRate()
                ? null
                : new Cause(
                        Kind.UNUSUAL,
                        type.id() + " is at " + money(row.rate()) + ", where " + Figures.whole(row.usualRate())
                                + " is usual.");
    }

    /** Picks the earliest finding of each cause, then the second of each, and so on. Returns them in date order. */
    public List<Finding> first(int most) {
        List<Finding> chosen = new ArrayList<>();
        for (int turn = 0; turn < most; turn++) {
            for (List<Finding> same : findings.values()) {
                if (turn < same.size() && chosen.size() < most) {
                    chosen.add(same.get(turn));
                }
            }
        }
        chosen.sort(Comparator.comparing(Finding::first));
        return chosen;
    }

    /** How many nights the {@link #first} findings leave out. */
    public int nightsBeyond(int most) {
        return findings.values().stream()
                        .flatMap(List::stream)
                        .mapToInt(Finding::nights)
                        .sum()
                - first(most).stream().mapToInt(Finding::nights).sum();
    }
}
