package io.bookgate.analysis.books;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.MemoryBooks;
import org.junit.jupiter.api.Test;

class PeriodMemoTest {
    private final PeriodMemo<byte[]> memo = new PeriodMemo<>(json -> json.length);
    private final MemoryBooks books = new MemoryBooks(MemoryBooks.FERRY);
    private final Sale sale = books.period("2027-03-02");

    @Test
    void anAnswerIsKeptUntilItsTermsCountersOrMomentChange() {
        books.override("2027-03-02", "{'stopSale':true}");
        Sale other = books.period("2027-03-02");
        assertThat(memo.get("p", sale, 0, () -> new byte[1])).hasSize(1);
        assertThat(memo.get("p", sale, 0, () -> new byte[2])).hasSize(1);
        assertThat(memo.get("p", sale, 1, () -> new byte[3])).hasSize(3);
        assertThat(memo.get("p", new Sale(sale.snapshot(), other.period()), 1, () -> new byte[4]))
                .hasSize(4);
        assertThat(memo.get("p", other, 1, () -> new byte[5])).hasSize(5);
    }

    @Test
    void askingForEverMorePeriodsDoesNotKeepThemAll() {
        byte[] large = new byte[1 << 20];
        for (int period = 0; period < 10; period++) {
            memo.get("p" + period, sale, 0, () -> large);
        }

        assertThat(memo.get("p0", sale, 0, () -> new byte[1])).hasSize(1);
    }
}
