package io.bookgate.audit;

import io.bookgate.schemas.PeriodIds;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One network's periods, each with one set of books however it is spelled. Spellings that the gate opened as
 * different periods stay apart, and any further spelling belongs to the oldest.
 */
final class Periods {
    private final List<PeriodBooks> all = new ArrayList<>();
    /** The opened periods, by the id that the gate holds them under. */
    private final Map<String, PeriodBooks> opened = new HashMap<>();
    /** The books by their period's identity, oldest first. */
    private final Map<String, List<PeriodBooks>> moments = new HashMap<>();

    private ZoneId zone = ZoneId.of("UTC");
    private boolean bySpelling;

    /** Sets how period ids are read from now on: in which time zone, and whether each spelling is a separate period. */
    void readAs(ZoneId timeZone, boolean apart) {
        bySpelling = apart;
        if (!timeZone.equals(zone)) {
            zone = timeZone;
            moments.clear();
            all.forEach(books -> moment(books.id).add(books));
        }
    }

    List<PeriodBooks> all() {
        return all;
    }

    private List<PeriodBooks> moment(String id) {
        return moments.computeIfAbsent(PeriodIds.identity(id, zone), identity -> new ArrayList<>(1));
    }

    /** The books of an id, or null if no decision has named its period. */
    @Nullable
    PeriodBooks find(String id) {
        PeriodBooks exact = opened.get(id);
        return exact != null
                ? exact
                : moment(id).stream()
                        .filter(books -> !bySpelling || books.id.equals(id))
                        .min(Comparator.comparingInt(books -> books.openedAs))
                        .orElse(null);
    }

    /** The books of an id, which are empty if nothing has opened its period. */
    PeriodBooks get(String id) {
        PeriodBooks books = find(id);
        if (books == null) {
            books = new PeriodBooks(all.size(), id);
            moment(id).add(books);
            all.add(books);
        }
        return books;
    }

    /**
     * The books of an id, for a decision that opens the period. The first such decision's spelling becomes the period's
     * id.
     */
    PeriodBooks open(String id) {
        PeriodBooks books = get(id);
        if (books.openedAs == PeriodBooks.UNOPENED) {
            books.openedAs = opened.size();
            books.id = PeriodIds.asKey(id);
            opened.put(books.id, books);
        }
        return books;
    }

    /** Other books of the same moment that have sold too, if there are any. */
    @Nullable
    PeriodBooks soldTwin(PeriodBooks books) {
        return moment(books.id).stream()
                .filter(other -> other.sold && !other.equals(books))
                .findFirst()
                .orElse(null);
    }

    /** The ids under which overrides and controls apply to a period, out of those that were published. */
    List<String> names(PeriodBooks books, Published published) {
        List<String> spellings = bySpelling ? List.of() : published.spellings(books.id, zone);
        return Stream.concat(Stream.of(books.id), spellings.stream().filter(id -> books.equals(find(id))))
                .distinct()
                .toList();
    }
}
