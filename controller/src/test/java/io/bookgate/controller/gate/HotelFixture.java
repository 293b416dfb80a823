package io.bookgate.controller.gate;

import static io.bookgate.controller.kafka.Driver.TOPICS;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.StayRequest;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;

/** A gate that is asked about stays. The test driver's clock starts on Monday, 1 March 2027. */
abstract class HotelFixture extends GateFixture {
    /** The network that is asked. */
    String network = "n";

    @Override
    int mostOpenPeriods() {
        return 100;
    }

    Decision send(String type, String id, String fields) {
        driver.send(
                TOPICS.requests(),
                network,
                "{'type':'" + type + "','network':'" + network + "','id':'" + id + "'" + fields + "}");
        List<Decision> decisions = decisions();
        return decisions.get(decisions.size() - 1);
    }

    /** A double room. */
    Decision book(String id, String arrival, int nights, String more) {
        return book(id, "double", arrival, nights, more);
    }

    Decision book(String id, String roomType, String arrival, int nights, String more) {
        return send("stay", id, ",'roomType':'" + roomType + "','arrival':'" + arrival + "','nights':" + nights + more);
    }

    Decision change(String id, String changeId, String fields) {
        return send("stay-amend", id, ",'changeId':'" + changeId + "'," + fields);
    }

    /** The clock waits a few seconds for a backlog before it closes anything. */
    void pass(int days) {
        for (int day = 0; day < days; day++) {
            driver.advance(Duration.ofDays(1));
            driver.advance(Duration.ofSeconds(6));
            driver.steps(3);
        }
    }

    PeriodView night(String date) {
        return reader.period(network, date).orElseThrow().period();
    }

    /** The rooms of a type that are taken on some nights in a row. */
    List<Integer> taken(String roomType, String from, int nights) {
        LocalDate first = LocalDate.parse(from);
        return first.datesUntil(first.plusDays(nights))
                .map(LocalDate::toString)
                .map(date -> (int) night(date).load(date, roomType).weight())
                .toList();
    }

    Booking stay(String id) {
        return reader.books(network).booking(StayRequest.PERIOD, id).orElseThrow();
    }

    static String said(Decision decision) {
        return (decision.reason() == null
                        ? decision.outcome().word()
                        : decision.reason().word())
                + (decision.repeat() ? " again" : "");
    }
}
