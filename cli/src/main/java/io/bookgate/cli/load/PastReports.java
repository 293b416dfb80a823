package io.bookgate.cli.load;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PastSales;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses which of an export's reports on past periods the gate should get, given what it has already. */
final class PastReports {
    private final PastPeriods export;
    private final Timetable selling;
    private final KnownPeriods known;

    // These four are by the periods' identities.
    private final Map<String, Request.Past> earlierReports = new HashMap<>();
    private final Set<String> opened = new HashSet<>();
    private final Map<String, Long> unitsOnTheBooks = new HashMap<>();

    /** The periods in which the gate has a booking that began before the export does, and that the export lacks. */
    private final Set<String> begunEarlier = new HashSet<>();

    PastReports(PastPeriods export, Timetable selling, StoredBooks books, KnownPeriods known) {
        this.export = export;
        this.selling = selling;
        this.known = known;
        books.pasts().forEach(report -> earlierReports.put(identity(report.period()), report));
        books.bookings().forEach(entry -> note(entry.booking()));
        for (StoredBooks.Period period : books.periods()) {
            opened.add(identity(period.id()));
            FinalFigures figures = period.figures();
            if (figures != null) {
                unitsOnTheBooks.put(identity(period.id()), figures.sold());
            }
        }
    }

    private void note(Booking booking) {
        List<Part> parts = booking.parts();
        if (parts.size() > 1 && export.beginsAfter(parts.get(0).period())) {
            parts.forEach(part -> begunEarlier.add(identity(part.period())));
        }
        if (booking.live()) {
            parts.forEach(part -> unitsOnTheBooks.merge(identity(part.period()), (long) part.quantity(), Long::sum));
        }
    }

    /** @param replace whether the reports also take the place of the gate's own figures, and of a fuller export's */
    List<Request.Past> toSend(boolean replace, Instant now) {
        List<Request.Past> wanted = new ArrayList<>();
        export.reports().forEach((period, report) -> {
            if (isWanted(period, report, replace, now) && !report.equals(earlierReports.get(period))) {
                wanted.add(report);
            }
        });
        return wanted;
    }

    private boolean isWanted(String period, Request.Past report, boolean replace, Instant now) {
        if (report.known() == Request.Past.Known.PART && !selling.isOverdue(report.period(), now)) {
            return false;
        }
        boolean complete = report.known() == Request.Past.Known.ALL;
        if (complete && replace) {
            return true;
        }
        Request.Past earlier = earlierReports.get(period);
        if (earlier != null) {
            // An export that begins later lacks the guests who had arrived by then, so the fuller report wins.
            int knowsMore = report.known().compareTo(earlier.known());
            return knowsMore > 0 || (knowsMore == 0 && booked(report) >= booked(earlier));
        }
        if (!complete) {
            return !opened.contains(period);
        }
        // Loaded bookings are not always marked as such. The guests whom a load found in the house then look like the
        // gate's own sales, though the gate has only some of the stays on their earlier nights.
        boolean loadedInPart =
                known.learnedFromOutside().contains(period) && sold(report) > unitsOnTheBooks.getOrDefault(period, 0L);
        return (!known.seenByGate().contains(period) || loadedInPart) && !begunEarlier.contains(period);
    }

    private String identity(String period) {
        return selling.of(period).identity();
    }

    private static long booked(Request.Past report) {
        return report.classes().values().stream().mapToLong(PastSales::booked).sum();
    }

    private static long sold(Request.Past report) {
        return booked(report)
                - report.classes().values().stream()
                        .mapToLong(PastSales::cancelled)
                        .sum();
    }
}
