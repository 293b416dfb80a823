package io.bookgate.analysis.rates;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DailyGains;
import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.Network;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reconstructs what was on the books on earlier mornings, from the gate's counters. The last week's pickup is exact.
 * Older pickup is known only by interval of days before arrival, and is taken to have come evenly within each. An
 * instance serves one report.
 */
public final class CountedBooks implements EarlierBooks {
    private final BooksReader books;
    private final Network network;
    private final Map<String, PeriodNotes> notes = new HashMap<>();

    public CountedBooks(BooksReader books) {
        this.books = books;
        network = books.snapshot().network();
    }

    @Override
    public long gainedSince(LocalDate morning, String period, String classId) {
        DailyGains gains = notes(period).gains().get(classId);
        if (gains == null) {
            return 0;
        }
        PeriodView counters = counters(period);
        // The daily gains are the gate's own. They do not apply once an export has replaced the gate's counters.
        return counters.source() == PeriodView.Source.GATE
                ? gains.since(
                        morning, counters.tally(counters.period(), classId).due())
                : 0;
    }

    @Override
    public @Nullable Long onBooks(LocalDate morning, LocalDate night, String roomType) {
        // Whatever was on the books that morning was booked with at least this many whole days left.
        long least = ChronoUnit.DAYS.between(morning, night) + 1;
        int horizon = network.horizonDays();
        Curve gained = least < horizon ? gained(night.toString(), roomType) : null;
        if (gained == null) {
            return null;
        }
        double rooms = 0;
        for (int span = Spans.of((double) least); span < Spans.within(horizon); span++) {
            double share = (double) (Spans.to(span, horizon) - least) / Spans.days(span, horizon);
            rooms += Math.min(1, share) * gained.get(span);
        }
        return Math.max(0, Math.round(rooms));
    }

    /** Null if the night was neither sold nor loaded, or too little is known of when it was booked. */
    private @Nullable Curve gained(String night, String roomType) {
        FinalFigures figures = notes(night).figures();
        if (figures != null) {
            return figures.gainedBy().get(roomType);
        }
        PeriodView counters = counters(night);
        Tally tally = counters.tally(night, roomType);
        boolean undated = tally.held() > 0 && tally.gained().length() == 0;
        return counters.status().kept() && counters.source() != PeriodView.Source.PARTIAL_EXPORT && !undated
                ? tally.gained()
                : null;
    }

    private PeriodView counters(String period) {
        return books.periods(List.of(period)).get(0).period();
    }

    private PeriodNotes notes(String period) {
        return notes.computeIfAbsent(period, books::notes);
    }
}
