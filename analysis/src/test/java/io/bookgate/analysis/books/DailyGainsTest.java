package io.bookgate.analysis.books;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DailyGainsTest {
    private static final LocalDate START = LocalDate.of(2030, 1, 1);

    @Test
    void onlyTheFirstChangeOfADayNeedsToBeStored() {
        DailyGains first = DailyGains.NONE.after(START.toEpochDay(), 5, 7);

        assertThat(first.after(START.toEpochDay(), 7, 10)).isEqualTo(first);
        assertThat(first.since(START, 10)).isEqualTo(5);
        assertThat(first.since(START.plusDays(1), 10)).isZero();
    }

    @Test
    void gainsAreTheSumOfTheChangesSinceAMorningInWhateverOrderTheyCame() {
        Random random = new Random(1);
        long[] byDay = new long[400];
        long due = 40;
        DailyGains gains = DailyGains.NONE;
        for (int today = 20; today < byDay.length; today += random.nextInt(8) == 0 ? random.nextInt(11) : 0) {
            int day = today - (random.nextInt(4) == 0 ? random.nextInt(12) : 0);
            int more = random.nextInt(7) - 2;
            gains = gains.after(START.plusDays(day).toEpochDay(), due, due + more);
            due += more;
            byDay[day] += more;
            for (int morning = today - 7; morning <= today; morning++) {
                assertThat(gains.since(START.plusDays(morning), due))
                        .isEqualTo(Arrays.stream(byDay, morning, today + 1).sum());
            }
        }
    }
}
