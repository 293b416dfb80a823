package io.bookgate.analysis.rates;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What was on the books on earlier mornings. */
public interface EarlierBooks {
    /** The units of a class, less those cancelled, that a period has gained since a morning of the last week. */
    long gainedSince(LocalDate morning, String period, String classId);

    /** The rooms of a type that a night had on the books when some day began; null if that is not known. */
    @Nullable
    Long onBooks(LocalDate morning, LocalDate night, String roomType);
}
