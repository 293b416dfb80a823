package io.bookgate.analysis.books;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.PeriodDate;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A range of local days, with both ends included. */
public record DateRange(LocalDate from, LocalDate to) {
    /** The only range that also holds the periods without a date. */
    public static final DateRange ALL = new DateRange(LocalDate.MIN, LocalDate.MAX);

    /** Refuses a range that runs backwards, or whose ends are more than {@code days} apart. */
    public DateRange atMost(int days) {
        if (to.isBefore(from) || ChronoUnit.DAYS.between(from, to) > days) {
            throw new InputException("to is " + to + " and from is " + from
                    + ". Give the earlier date as from, and at most " + days + " days between them.");
        }
        return this;
    }

    public boolean holds(@Nullable PeriodDate date) {
        return date == null
                ? equals(ALL)
                : !date.date().isBefore(from) && !date.date().isAfter(to);
    }

    public Stream<LocalDate> days() {
        return from.datesUntil(to.plusDays(1));
    }
}
