package io.bookgate.cli.load;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Requests;
import io.bookgate.history.bookings.Status;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A request as an export states it.
 *
 * @param row the history's row that leads it
 * @param book forced, under the row's id or one made up for it
 * @param past whether all its periods have ended, so that it is only learned from
 */
record ExportedBooking(int row, Request.Book book, Status status, boolean past) {
    /** Lists them in order of booking. A past one is listed only if its id is {@code onTheBooks}, since it may have moved. */
    static List<ExportedBooking> of(History history, Network network, Instant now, Predicate<String> onTheBooks) {
        // Each row keeps its own spelling, so that it finds its booking where the gate holds several apart.
        Requests requests = new Requests(history, network, history::spelling, history::id);
        Map<String, Integer> lookalikes = new HashMap<>();
        List<ExportedBooking> all = new ArrayList<>();
        history.timeline().forEachBooking(row -> {
            boolean past = hasEnded(history, row, now);
            if (!history.counts(row) || (past && !(history.hasId(row) && onTheBooks.test(history.id(row))))) {
                return;
            }
            Request.Book book = requests.book(row, true);
            if (!history.hasId(row)) {
                String said = LoadId.v1(book);
                book = withId(book, said + "-" + lookalikes.merge(said, 1, Integer::sum));
            }
            all.add(new ExportedBooking(row, book, history.status(row), past));
        });
        return all;
    }

    /** A group or a stay is loaded whole while any part is to come, so that it keeps one identity from load to load. */
    private static boolean hasEnded(History history, int row, Instant now) {
        return IntStream.iterate(row, part -> part >= 0, history::nextPart).allMatch(part -> {
            PeriodDate first = history.periodDate(history.period(part));
            return first == null
                    || !first.end()
                            .plusDays(history.nights(part) - 1L)
                            .toInstant()
                            .isAfter(now);
        });
    }

    static Request.Book withId(Request.Book book, String id) {
        return new Request.Book(book.network(), book.period(), id, book.parts(), book.force(), book.stamp());
    }

    /** Whether it should be on the books. */
    boolean takesSpace() {
        return status == Status.BOOKED || status == Status.NO_SHOW;
    }
}
