package io.bookgate.analysis.books;

import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.PeriodIds;
import java.util.Collection;
import java.util.List;

/** Reads one network's bookings and counters, wherever they are kept. Two reads may see different moments. */
public interface BooksReader {
    /** A report's page ends early once it has read this many counters. */
    int PAGE_COUNTERS = 100_000;

    /** The same object is returned until the network, its controls or its overrides change. */
    NetworkView snapshot();

    /** Reads a period by any spelling of its id, whether it is unopened, open, closed or freed. */
    Sale period(String id);

    /** Reads several periods at one moment. If the ledger has a period, its id must be spelled as it is there. */
    List<Sale> periods(List<String> ids);

    /** The pickup and the results of a period that is spelled as the ledger has it. */
    PeriodNotes notes(String period);

    List<String> openPeriods();

    /** The closed periods whose counters have not been freed yet. */
    List<String> closedPeriods();

    /** All periods that have ever opened and whose id starts with one of the prefixes. */
    List<String> periodsStarting(Collection<String> prefixes);

    /** The periods that closed in shadow mode. */
    List<String> comparedPeriods();

    /** Reads one of the {@link #comparedPeriods}, even after it has been freed. */
    Sale comparedPeriod(String id);

    /** As {@link #period}, but an id that only looks like a date is an input error. */
    default Sale checkedPeriod(String id) {
        Sale sale = period(id);
        if (sale.period().status() == PeriodStatus.UNOPENED && PeriodIds.isFalseDate(id)) {
            throw new InputException("period is " + Names.quote(id) + ". There is no such date or time. Correct it.");
        }
        return sale;
    }
}
