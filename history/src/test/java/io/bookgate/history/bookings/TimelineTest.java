package io.bookgate.history.bookings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.history.sheet.SheetLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Events are written +id for a booking, -id for a cancellation, ?id for a no-show and [period] for an end. */
class TimelineTest {
    @TempDir
    Path folder;

    private String events(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("h.csv"), text);
        History history = HistoryFile.readAlone(file, SheetLayout.DETECT, ZoneId.of("Europe/Lisbon"));
        StringJoiner events = new StringJoiner(" ");
        history.timeline().play(new Timeline.Listener() {
            @Override
            public void book(int row) {
                events.add("+" + history.id(row));
            }

            @Override
            public void cancel(int row) {
                events.add("-" + history.id(row));
            }

            @Override
            public void noShow(int row) {
                events.add("?" + history.id(row));
            }

            @Override
            public void end(int period, boolean more) {
                events.add("[" + history.periodId(period) + "]");
            }
        });
        return events.toString();
    }

    @Test
    void withinADayCancellationsComeFirstThenRowsThenEnds() throws IOException {
        assertThat(events("""
                id,period,class,booked_at,status,cancelled_at
                e,2026-03-09,y,2026-03-03,booked,
                b,2026-03-09,y,2026-03-02,cancelled,2026-03-02
                c,2026-03-02,y,2026-03-02,no-show,
                a,2026-03-09,y,2026-03-01,cancelled,2026-03-02
                d,2026-03-09,y,2026-03-02,booked,
                """)).isEqualTo("+a -a +b -b +c +d ?c [2026-03-02] +e [2026-03-09]");
    }

    @Test
    void timesOfDayOrderEventsWhereTheyAreGiven() throws IOException {
        assertThat(events("""
                id,period,class,booked_at,cancelled_at
                c,2026-03-02T12:00,y,2026-03-02 13:00,
                b,2026-03-02T12:00,y,2026-03-02 09:00,
                a,2026-03-02T12:00,y,2026-03-01 20:00,2026-03-02 10:00
                """)).isEqualTo("+a +b -a [2026-03-02T12:00] +c");
    }

    @Test
    void daysBeforePlacesBookingsOfDatedPeriodsOnTheCalendar() throws IOException {
        assertThat(events("""
                id,period,class,days_before
                c,2026-03-30,y,0
                b,2026-03-27,y,0
                a,2026-03-30,y,3
                """)).isEqualTo("+b +a [2026-03-27] +c [2026-03-30]");
    }

    @Test
    void withoutDatesItGoesPeriodByPeriodInFileOrder() throws IOException {
        assertThat(events("""
                id,period,class,status
                a,w9,y,cancelled
                c,w1,y,booked
                b,w9,y,booked
                """)).isEqualTo("+a +b -a [w9] +c [w1]");
        assertThat(events("id,period,class,days_before\nb,w9,y,1\nc,w1,y,9\na,w9,y,2.5\n"))
                .isEqualTo("+a +b [w9] +c [w1]");
    }

    @Test
    void anUndatedPeriodEndsWithItsLastDatedEvent() throws IOException {
        assertThat(events("""
                id,period,class,booked_at
                a,w1,y,2026-03-01
                c,w1,y,2026-03-03
                b,w2,y,2026-03-02
                d,w2,y,2026-03-04
                """)).isEqualTo("+a +b +c [w1] +d [w2]");
    }

    @Test
    void aCancellationAfterTheEndIsANoShow() throws IOException {
        assertThat(events("id,period,class,booked_at,cancelled_at\na,2026-03-02,y,2026-03-01,2026-03-03\n"))
                .isEqualTo("+a ?a [2026-03-02]");
    }

    @Test
    void aGroupIsOneRequestLedByThePeriodThatEndsFirst() throws IOException {
        String text = """
                id,group,period,class,booked_at,status
                back,trip,2026-03-09,y,2026-03-01,no-show
                b,,2026-03-09,y,2026-03-01,booked
                out,trip,2026-03-02,y,2026-03-01,no-show
                """;
        assertThat(events(text)).isEqualTo("+b +out ?out [2026-03-02] [2026-03-09]");
        assertThatThrownBy(() -> events(text.replaceFirst("no-show", "booked")))
                .hasMessageContaining("rows 4 and 2 are both in group \"trip\"");
    }
}
