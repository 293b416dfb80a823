package io.bookgate.analysis.rates;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.MemoryBooks;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.report.NightReport;
import io.bookgate.schemas.Stay;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A house of ten rooms on Monday, 1 March 2027. Every figure is worked out by hand. */
class OverviewTest {
    private static final LocalDate MONDAY = LocalDate.parse("2027-03-01");

    private final MemoryBooks books = new MemoryBooks("""
            id: inn
            policy: fcfs
            horizonDays: 7
            stays:
              roomTypes:
                - {id: double, rooms: 4, rate: 100, upgradeTo: [superior]}
                - {id: superior, rooms: 4, rate: 150, upgradeTo: [suite]}
                - {id: suite, rooms: 2, rate: 300}
            """);

    private static String day(int ahead) {
        return MONDAY.plusDays(ahead).toString();
    }

    private void stay(String type, int ahead, int nights, int rooms, double rate) {
        books.stay(Stay.atRate(type, MONDAY.plusDays(ahead), nights, rooms, rate));
    }

    private Overview overview(int from, int to, int daysLater) {
        return Overview.of(
                books,
                new DateRange(MONDAY.plusDays(from), MONDAY.plusDays(to)),
                MemoryBooks.NOW.plus(Duration.ofDays(daysLater)));
    }

    private static List<Number> figures(Performance of) {
        return Arrays.asList(of.rooms(), of.sold(), of.revenue(), of.occupancy(), of.adr(), of.revpar());
    }

    @Test
    void theTotalsWeighEachNightByItsRoomsAndLeaveOutThoseThatAreNotKnown() {
        stay("double", 0, 2, 3, 80);
        stay("suite", 1, 1, 1, 360);
        books.override(day(1), "{'resources':{'superior':{'capacity':0}}}");

        Overview overview = overview(-2, 1, 0);

        assertThat(overview.nights().get(1).house().performance()).isNull();
        assertThat(overview.nights().get(1).books().house().occupancy()).isNull();
        assertThat(figures(overview.nights().get(2).house().performance()))
                .containsExactly(10L, 3L, 240.0, 0.3, 80L, 24L);
        assertThat(figures(overview.house().performance())).containsExactly(16L, 7L, 840.0, 0.4375, 120L, 52.5);
        assertThat(figures(overview.roomTypes().get("superior").performance()))
                .containsExactly(4L, 0L, 0.0, 0L, null, 0L);
        assertThat(overview.house().unknownNights()).isEqualTo(2);
        assertThat(overview.house().performance().lastYear()).isNull();
        assertThat(overview.hasForecast()).isFalse();
        assertThat(overview(-9, -3, 0).house()).isEqualTo(new Overview.Total(null, null, 7));
    }

    @Test
    void aPastNightReadsTheSameByRoomTypeOnceItIsFreedAndIsLastYearsAfter52Weeks() {
        stay("double", 1, 1, 5, 90);
        stay("suite", 1, 1, 1, 270);
        books.settle(day(1));
        for (boolean freed : List.of(false, true)) {
            if (freed) {
                books.free(day(1));
            }
            Overview.Night night = overview(1, 1, 3).nights().get(0);
            assertThat(figures(night.house().performance())).containsExactly(10L, 6L, 720.0, 0.6, 120L, 72L);
            assertThat(figures(night.roomTypes().get("double").performance()))
                    .containsExactly(4L, 5L, 450.0, 1.25, 90L, 112.5);
            assertThat(night.roomTypes().get("double").advice()).isNull();
            assertThat(night.books().house().upgrades()).isEqualTo(1L);
            assertThat(overview(365, 365, 360).house().lastYearFinal().revenue())
                    .isEqualTo(720);
        }
        assertThat(overview(365, 366, 360).house().lastYearFinal()).isNull();
    }

    @Test
    void upgradesNameTheTypesThatHouseTheGuestsAndTheRestAreOversold() {
        stay("double", 2, 1, 8, 100);
        stay("superior", 2, 1, 1, 150);
        assertThat(overview(2, 2, 0)
                        .nights()
                        .get(0)
                        .books()
                        .roomTypes()
                        .get("double")
                        .upgradeTo())
                .isEqualTo(Map.of("superior", 3L, "suite", 1L));

        books.override(
                day(2), "{'resources':{'double':{'capacity':0},'superior':{'capacity':0},'suite':{'capacity':0}}}");

        Overview.Night night = overview(2, 2, 0).nights().get(0);
        assertThat(figures(night.house().performance())).containsExactly(0L, 9L, 950.0, null, 105.56, null);
        assertThat(night.books().house().oversoldBy()).isEqualTo(9);
        assertThat(night.books().roomTypes().values())
                .extracting(NightReport.Rooms::oversoldBy)
                .containsExactly(8L, 1L, null);
    }

    @Test
    void aReasonInBriefLeavesOutWhatThePageShowsBesideIt() {
        books.override(day(4), "{'name':'Regatta','nights':{'suite':{'rate':480,'stopSale':true}}}");

        assertThat(overview(4, 4, 0).nights().get(0).roomTypes().get("suite").advice())
                .extracting(Overview.Advice::rate, Overview.Advice::reason, Overview.Advice::briefReason)
                .containsExactly(480.0, "Sales are stopped; for Regatta, the rate is fixed.", "A fixed rate");
    }
}
