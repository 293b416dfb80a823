package io.bookgate.analysis.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.analysis.MemoryBooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each night 10 stays of one night begin and 10 of two, so a night has 30 rooms. Friday's sale has not begun. */
class OpenStaysTest {
    private static final String THURSDAY = "2027-03-18";
    private static final String FRIDAY = "2027-03-19";
    private static final String SATURDAY = "2027-03-20";

    private final MemoryBooks books =
            new MemoryBooks("{id: inn, horizonDays: 2, stays: {roomTypes: [{id: double, rooms: 90, rate: 100}]}}");

    private void enforce(String limits) {
        books.enforce("""
                {'network':'inn','version':1,'limits':{%s},'forecast':{'daysBefore':[2],'classes':{'double':{'demand':[30]}},
                'priced':{'response':{'elasticity':2,'doubt':1,'evidence':0,'days':0},'elasticity':2,'shares':[1,0],
                'runs':{'double':[{'periods':1,'units':10,'rate':100},{'periods':2,'units':10,'rate':100}]}}}}
                """.formatted(limits));
    }

    private PeriodOutlook friday() {
        return new PeriodOutlook(
                books.snapshot().rulebook(), books.period(FRIDAY).period(), MemoryBooks.NOW);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                FRIDAY + "   | 'minNights':2          | 20",
                FRIDAY + "   | 'closedToArrival':true | 10",
                THURSDAY + " | 'minNights':2          | 30",
                THURSDAY + " | 'minNights':3          | 20",
                SATURDAY + " | 'stopSale':true        | 20"
            })
    void aNightLosesTheStaysThatSettingsBar(String night, String setting, double rooms) {
        enforce("");

        books.override(night, "{'nights':{'double':{" + setting + "}}}");

        assertThat(friday().turnout(type -> 1).all().units().mean()).isCloseTo(rooms, within(0.01));
        assertThat(friday().projection().sold(0).mean()).isCloseTo(rooms, withinPercentage(12));
    }

    @Test
    void theProjectionKeepsToTheLimitsOnStaysOfOneLength() {
        enforce("'double/1n':0,'double/2n':3");

        // Three stays from Thursday and three from Friday, since ten ask for each.
        assertThat(friday().projection().sold(0).mean()).isCloseTo(6, within(1.0));
    }
}
