package io.bookgate.controller.metrics;

import static io.bookgate.controller.kafka.Driver.TOPICS;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.analysis.books.Sale;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.optimizer.lp.Service;
import org.junit.jupiter.api.Test;

class BusinessSeriesTest extends MetricsFixture {
    @Test
    void aRetryIsAnotherDecisionButNeitherAnotherBookingNorMoreRevenue() {
        publish("n", FERRY);
        controls("'version':1,'limits':{'saver':1}");
        request("'id':'1','class':'saver'");
        request("'id':'1','class':'saver'");
        request("'id':'2','class':'saver'");

        assertThat(scrape(""))
                .contains(
                        entry("decisions_total{class='saver',network='n',outcome='accepted',reason='none'}", 2.0),
                        entry("decisions_total{class='saver',network='n',outcome='rejected',reason='limit'}", 1.0),
                        entry("bookings_total{network='n',outcome='accepted',reason='none'}", 1.0),
                        entry("bookings_total{network='n',outcome='rejected',reason='limit'}", 1.0),
                        entry("bookings_total{network='n',outcome='rejected',reason='ceiling'}", 0.0),
                        entry("revenue_booked_total{class='saver',network='n'}", 20.0),
                        entry("revenue_booked_total{class='flex',network='n'}", 0.0),
                        entry("open_periods{network='n'}", 1.0));
    }

    @Test
    void revenueFollowsStatedFaresAmendmentsCancellationsAndNoShows() {
        publish("n", FERRY);
        request("'id':'1','class':'flex','quantity':2,'fare':150");
        request("'type':'amend','id':'1','changeId':'more','quantity':3");
        request("'type':'amend','id':'1','changeId':'more','quantity':3");
        request("'type':'amend','id':'1','changeId':'too many','quantity':30");
        request("'type':'amend','id':'1','changeId':'fewer','quantity':1");
        request("'type':'cancel','id':'1'");
        request("'type':'cancel','id':'1'");
        request("'id':'2','class':'flex'");
        request("'type':'no-show','id':'2'");

        assertThat(scrape("revenue"))
                .containsOnly(
                        entry("revenue_booked_total{class='flex',network='n'}", 300.0 + 150 + 100),
                        entry("revenue_booked_total{class='saver',network='n'}", 0.0),
                        entry("revenue_returned_total{network='n'}", 300.0 + 75 + 50));
    }

    @Test
    void theMetricsAndTheConsoleDeductRefundsAndPenaltiesFromTheFaresThatWerePaid() {
        publish("n", FERRY);
        request("'id':'1','class':'flex','quantity':9,'fare':150");
        request("'id':'2','class':'flex','fare':120");
        request("'type':'cancel','id':'2'");
        request("'id':'3','class':'saver','quantity':3,'force':true");
        request("'id':'4','class':'flex','force':true");
        request("'type':'no-show','id':'4'");
        request("'type':'close','showUpsKnown':true");

        // Twelve come for ten seats, and denying a saver costs four times its fare.
        Revenue byHand = new Revenue(9 * 150 + 120 + 3 * 20 + 100, 60 + 50, 2 * 80);
        Sale sale = reader.period("n", "p").orElseThrow();
        assertThat(Service.revenue(
                        sale.snapshot().model(),
                        sale.period().status(),
                        sale.period().tallies()))
                .isEqualTo(byHand);
        assertThat(scrape("period_revenue"))
                .containsOnly(entry("period_revenue{kind='realised',network='n'}", byHand.net()));
    }

    @Test
    void cargoIsPaidByChargeableWeightAndLoadedByItsFullerDimension() {
        publish(
                "n",
                "'volumePerWeight':2,'resources':[{'id':'hold','capacity':{'weight':100,'volume':80}}],'classes':[{"
                        + "'id':'box','rate':3,'size':{'weight':10,'volume':10},'routes':[['hold']]}]");
        request("'id':'1','class':'box','weight':5,'volume':40");
        request("'type':'close'");

        assertThat(scrape(""))
                .contains(
                        entry("revenue_booked_total{class='box',network='n'}", 3 * 40 / 2.0),
                        entry("period_revenue{kind='realised',network='n'}", 3 * 40 / 2.0),
                        entry("load_ratio{network='n',resource='hold'}", 0.5));
    }

    @Test
    void aClosedPeriodIsScoredOnceAgainstWhatItsControlsExpected() {
        publish("n", FERRY);
        controls("'version':4,'aggregates':3,'limits':{'saver':2},'expectedRevenue':500,'expectedDemand':8");
        request("'id':'1','class':'flex','quantity':3");
        request("'id':'2','class':'flex'");
        request("'type':'cancel','id':'2'");
        request("'id':'3','class':'saver','quantity':2");
        request("'id':'4','class':'saver','quantity':4");
        request("'type':'close'");
        request("'type':'close'");

        assertThat(scrape(""))
                .contains(
                        entry("closed_periods_total{network='n'}", 1.0),
                        entry("open_periods{network='n'}", 0.0),
                        entry("period_revenue{kind='expected',network='n'}", 500.0),
                        entry("period_revenue{kind='realised',network='n'}", 300.0 + 50 + 40),
                        entry("period_demand{kind='realised',network='n'}", 10.0),
                        entry("forecast_error_ratio{network='n'}", 0.25),
                        entry("load_ratio{network='n',resource='deck'}", 0.5),
                        entry("scored_revenue_total{kind='realised',network='n'}", 390.0),
                        entry("scored_demand_total{kind='expected',network='n'}", 8.0),
                        entry("limits_version{network='n'}", 4.0),
                        entry("learned_periods{network='n'}", 3.0));
    }

    @Test
    void aPeriodWithoutAForecastOrWithoutCapacityLeavesThoseSeriesOut() {
        publish("n", FERRY);
        request("'id':'1','class':'flex'");
        gate.send(TOPICS.overrides(), "n/period/p", "{'network':'n','period':'p','resources':{'deck':{'capacity':0}}}");
        request("'type':'close'");

        assertThat(scrape("period_revenue")).containsOnly(entry("period_revenue{kind='realised',network='n'}", 100.0));
        assertThat(scrape("scored").values()).containsOnly(0.0);
        assertThat(scrape("forecast")).isEmpty();
        assertThat(scrape("load")).isEmpty();
    }

    @Test
    void theLimitShownIsTheManualOneIfThereIsOneAndNoLimitIsNoSeries() {
        publish("n", FERRY);
        assertThat(scrape("limits")).containsOnly(entry("limits_version{network='n'}", 0.0));

        controls("'version':1,'limits':{'flex':null,'saver':6}");
        assertThat(scrape("booking_limit")).containsOnly(entry("booking_limit{class='saver',network='n'}", 6.0));
        assertThat(scrape("limits_age")).containsOnlyKeys("limits_age_seconds{network='n'}");

        gate.send(TOPICS.overrides(), "n", "{'network':'n','limits':{'flex':0,'saver':null}}");
        assertThat(scrape("booking_limit")).containsOnly(entry("booking_limit{class='flex',network='n'}", 0.0));
    }

    @Test
    void aStayCountsOnceAndItsMoneyByAllItsNights() {
        gate.send(
                TOPICS.networks(),
                "n",
                "{'id':'n','stays':{'refund':0.5,'roomTypes':[{'id':'double','rooms':1,'rate':100}]}}");
        String stay = "{'network':'n','id':'A','type':";
        gate.send(TOPICS.requests(), "n", stay + "'stay','arrival':'2027-03-01','nights':3}");
        gate.send(TOPICS.requests(), "n", stay + "'stay-no-show'}");

        assertThat(scrape("bookings"))
                .containsEntry("bookings_total{network='n',outcome='accepted',reason='none'}", 1.0);
        assertThat(scrape("decisions"))
                .containsOnly(
                        entry("decisions_total{class='double',network='n',outcome='accepted',reason='none'}", 2.0));
        assertThat(scrape("revenue_"))
                .containsEntry("revenue_booked_total{class='double',network='n'}", 300.0)
                .containsEntry("revenue_returned_total{network='n'}", 150.0);

        gate.send(TOPICS.requests(), "n", stay + "'stay-amend','changeId':'1','nights':2}");

        assertThat(scrape("revenue_"))
                .as("the first night's refund is taken back, and the second night is sold again")
                .containsEntry("revenue_booked_total{class='double',network='n'}", 300.0 + 50 + 100);
    }

    @Test
    void aClassNameStaysTextInItsLabel() {
        publish("n", FERRY.replace("saver", "a\\'} 1 é\\\\"));

        assertThat(metrics.scrape())
                .contains("bookgate_revenue_booked_total{class=\"a\\\"} 1 é\\\\\",network=\"n\"} 0.0");
    }

    @Test
    void aLadderShowsItsFareOnOfferInTheNextPeriodAndWhatWasPaid() {
        publish("n", FERRY + ",'ladders':[{'id':'trip','classes':['flex','saver']}]");
        controls("'version':1,'limits':{'saver':2}");
        request("n", "p2", "'id':'1','ladder':'trip','maxFare':100");
        request("n", "p1", "'id':'1','ladder':'trip','maxFare':100,'quantity':2");
        request("n", "p1", "'id':'2','class':'flex'");
        request("n", "p1", "'id':'3','ladder':'trip','maxFare':99");
        assertThat(scrape("ladder"))
                .containsOnly(
                        entry("ladder_units_total{ladder='trip',network='n'}", 4.0),
                        entry("ladder_fares_total{ladder='trip',network='n'}", 160.0),
                        entry("ladder_fare_on_offer{ladder='trip',network='n'}", 100.0));
        request("n", "p1", "'type':'close'");
        assertThat(scrape("ladder_fare_on"))
                .containsOnly(entry("ladder_fare_on_offer{ladder='trip',network='n'}", 20.0));
        publish("n", FERRY);
        assertThat(scrape("ladder")).isEmpty();
    }
}
