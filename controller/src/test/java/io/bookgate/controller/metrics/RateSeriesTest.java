package io.bookgate.controller.metrics;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.controller.kafka.Driver;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** It is the first minute of Monday, 1 March 2027. */
class RateSeriesTest extends MetricsFixture {
    /** With no past, an inn is recommended its own rates, but for those that are fixed. */
    private static final String INN = """
            'stays':{'roomTypes':[{'id':'double','rooms':9,'rate':100},{'id':'suite','rooms':3,'rate':200}],'nights':[
            {'from':'2027-03-01','roomType':'double','rate':170},
            {'from':'2027-03-08','roomType':'double','rate':150},
            {'from':'2027-03-31','roomType':'double','rate':900}]}""";

    /** Two departures a day, with fares of 20 and 100. */
    private static final String LINE = FERRY + ",'horizonDays':60,'schedule':[{'times':['08:00','17:00']}],"
            + "'ladders':[{'id':'trip','market':'north','classes':['flex','saver']}]";

    @BeforeEach
    void stopTheClock() {
        time = InstantSource.fixed(Driver.START);
    }

    private static String level(String series, String product, int days) {
        return series + "_rate{days='" + days + "',network='n',product='" + product + "'}";
    }

    @Test
    void aRoomTypesRateIsTheMeanOfTonightAWeekAndThirtyNights() {
        publish("n", INN);

        assertThat(scrape("recommended"))
                .containsOnly(
                        entry(level("recommended", "double", 1), 170.0),
                        entry(level("recommended", "double", 7), (170 + 6 * 100) / 7.0),
                        entry(level("recommended", "double", 30), (170 + 150 + 28 * 100) / 30.0),
                        entry(level("recommended", "suite", 1), 200.0),
                        entry(level("recommended", "suite", 7), 200.0),
                        entry(level("recommended", "suite", 30), 200.0));
        assertThat(scrape("usual"))
                .hasSize(6)
                .contains(entry(level("usual", "double", 7), 100.0), entry(level("usual", "suite", 1), 200.0));
    }

    @Test
    void aLaddersRateIsTheMeanFareOnOfferInThePeriodsThatHaveOne() {
        publish("n", LINE);
        controls("'version':1,'limits':{'saver':1}");
        request("n", "2027-03-01T08:00", "'id':'1','class':'saver'");
        request("n", "2027-03-02T08:00", "'id':'1','class':'flex','quantity':10");

        // One departure is at 100, one is sold out, and all others are at 20.
        assertThat(scrape("recommended"))
                .containsOnly(
                        entry(level("recommended", "trip", 1), 60.0),
                        entry(level("recommended", "trip", 7), 26.15), // (100 + 12 × 20) / 13
                        entry(level("recommended", "trip", 30), 21.36)); // (100 + 58 × 20) / 59
        assertThat(scrape("usual")).isEmpty();
    }

    @Test
    void ratesFollowBookingsAfterAMinuteAndNewControlsAtOnce() {
        String today = level("recommended", "trip", 1);
        publish("n", LINE);
        controls("'version':1,'limits':{'saver':1}");
        assertThat(scrape("recommended")).containsEntry(today, 20.0);

        request("n", "2027-03-01T08:00", "'id':'1','class':'saver'");
        time = InstantSource.fixed(Driver.START.plusSeconds(59));
        assertThat(scrape("recommended")).containsEntry(today, 20.0);
        time = InstantSource.fixed(Driver.START.plusSeconds(60));
        assertThat(scrape("recommended")).containsEntry(today, 60.0);

        controls("'version':2,'limits':{'saver':0}");
        assertThat(scrape("recommended")).containsEntry(today, 100.0);
    }

    @Test
    void whereRatesAreSlowToWorkOutTheNetworksTakeTurns() {
        List<String> inns = List.of("a", "b", "c");
        inns.forEach(id -> publish(id, INN));
        Instant[] now = {Driver.START};
        Pricing rates = new Pricing(((InstantSource) () -> now[0]).withZone(ZoneOffset.UTC));
        List<String> read = new ArrayList<>();
        Function<String, BooksReader> slowBooks = network -> {
            read.add(network);
            now[0] = now[0].plusSeconds(61);
            return reader.books(network);
        };

        for (int scrapes = 1; scrapes <= 5; scrapes++) {
            rates.renew(new TreeSet<>(inns), slowBooks, 500);
            assertThat(read).hasSize(scrapes);
        }
        assertThat(read).containsExactly("a", "b", "c", "a", "b");
    }

    @Test
    void theShareThatMovesIsTheMeanOverTheDeparturesByTheirSales() {
        publish("n", LINE);
        assertThat(scrape("diversion")).isEmpty();
        controls("'version':1,'limits':{}");
        assertThat(scrape("diversion")).containsOnly(entry("diversion_ratio{market='north',network='n'}", 0.0));

        controls("""
                'version':2,'limits':{},'competition':[{'closeness':0.5,'alternatives':[
                {'ladder':'trip','time':'08:00','share':0.6},{'ladder':'trip','time':'17:00','share':0.2},
                {'ladder':'withdrawn','time':'17:00','share':0.2}]}]""");

        // The two that are left have 3/4 and 1/4. Of the first's lost sales 0.125 / 0.625 move, of the other's 0.375 /
        // 0.875.
        assertThat(scrape("diversion").values())
                .singleElement()
                .satisfies(share -> assertThat(share).isCloseTo(0.75 / 5 + 0.25 * 3 / 7, within(1e-12)));
    }

    @Test
    void onlyTheFirstLaddersAndMarketsAreLabels() {
        String classes = IntStream.range(0, 1_200)
                .mapToObj(c -> "{'id':'c" + c + "','fare':" + (1 + c % 2) + ",'routes':[['r']]}")
                .collect(joining(","));
        String ladders = IntStream.range(0, 600)
                .mapToObj(l -> "{'id':'l" + l + "','classes':['c" + 2 * l + "','c" + (2 * l + 1) + "']}")
                .collect(joining(","));
        publish(
                "n",
                "'schedule':[{'times':['08:00','12:00','17:00']}],'resources':[{'id':'r','capacity':9}],'classes':["
                        + classes + "],'ladders':[" + ladders + "]");
        controls("'version':1,'limits':{}");

        assertThat(scrape("diversion")).hasSize(500);
        // Thirty days would be 108,000 counters.
        assertThat(scrape("recommended").keySet()).hasSize(2 * 500).noneMatch(series -> series.contains("days='30'"));
    }

    @Test
    void theSeriesGoWithTheirProductAndTheirNetwork() {
        publish("n", INN);
        assertThat(metrics.scrape()).contains("product=\"suite\"");
        publish("n", INN.replace("suite", "loft"));
        assertThat(metrics.scrape()).contains("product=\"loft\"").doesNotContain("product=\"suite\"");

        gate.send(TOPICS.networks(), "n", null);
        assertThat(metrics.scrape()).doesNotContain("network=\"n\"");

        publish("n", FERRY);
        controls("'version':1,'limits':{}");
        assertThat(metrics.scrape()).contains("network=\"n\"").doesNotContain("product=", "market=");
    }
}
