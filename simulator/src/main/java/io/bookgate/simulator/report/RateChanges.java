package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.RateWords.money;
import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.schemas.Names;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a recommendation changes in the rates that are on sale. */
public final class RateChanges {
    /** Less than half a cent is no change. */
    private static final double SAME = 0.005;

    private final int all;
    private final List<RateSheet.Row> posted;
    private final List<RateSheet.Row> changed;

    /** {@code by} is the move as a signed percentage. */
    public record Change(String night, String roomType, String from, String to, String by, String reason) {}

    public RateChanges(RateSheet sheet) {
        all = sheet.rows().size();
        posted = sheet.rows().stream().filter(row -> row.postedRate() != null).toList();
        changed = posted.stream()
                .filter(row -> Math.abs(row.rate() - requireNonNull(row.postedRate())) >= SAME)
                .toList();
    }

    private static double move(RateSheet.Row row) {
        return row.rate() / requireNonNull(row.postedRate()) - 1;
    }

    public String summary() {
        if (posted.isEmpty()) {
            return "No posted rates cover these nights. Keep each CSV that you post, and pass it with --posted.";
        }
        long up = changed.stream().filter(row -> move(row) > 0).count();
        String moves = changed.isEmpty()
                ? "No posted rate changes."
                : String.format(
                        Locale.ROOT,
                        "%,d of %s %s: %,d up and %,d down, by %s on average.",
                        changed.size(),
                        Names.count(posted.size(), "posted rate"),
                        changed.size() == 1 ? "changes" : "change",
                        up,
                        changed.size() - up,
                        Figures.percent(changed.stream()
                                .mapToDouble(row -> Math.abs(move(row)))
                                .average()
                                .orElseThrow()));
        int fresh = all - posted.size();
        return fresh == 0 ? moves : moves + " " + Names.count(fresh, "rate") + (fresh == 1 ? " is" : " are") + " new.";
    }

    /** The largest moves, at most one for a night, in the order of the nights. */
    public List<Change> largest(int most) {
        Set<LocalDate> nights = new HashSet<>();
        return changed.stream()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(move(row))))
                .filter(row -> nights.add(row.date()))
                .limit(most)
                .sorted(Comparator.comparing(RateSheet.Row::date))
                .map(row -> new Change(
                        RateWords.night(row.date()),
                        row.roomType(),
                        money(row.postedRate()),
                        money(row.rate()),
                        Figures.signed(100 * move(row)) + "%",
                        row.reason()))
                .toList();
    }
}
