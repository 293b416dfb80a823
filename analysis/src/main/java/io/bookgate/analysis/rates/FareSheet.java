package io.bookgate.analysis.rates;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to offer on each coming period of a network that sells no stays.
 *
 * @param rows by period in order of time: first its ladders, and then its classes outside any ladder
 */
public record FareSheet(LocalDate asOf, List<Row> rows) {

    public FareSheet {
        rows = List.copyOf(rows);
    }

    /**
     * One ladder, or one class outside the ladders, in one period.
     *
     * @param ladder null for a class outside the ladders
     * @param classId for a ladder, the class to offer; null if it has nothing to offer
     * @param fare that of the class; null likewise
     * @param seats how many more to sell at that fare
     * @param limit for a class outside the ladders, the most to have on the books: those there now and {@code seats}
     * @param floor the least that one more unit must pay; null if there is no room
     * @param forecast the units that will be on the books at the close; null if no demand has been learned or stated
     */
    public record Row(
            String period,
            @Nullable String ladder,
            @Nullable String classId,
            @Nullable Double fare,
            int seats,
            @Nullable Long limit,
            @Nullable Double floor,
            long onBooks,
            long pickup1d,
            long pickup7d,
            @Nullable Double forecast,
            String reason) {}
}
