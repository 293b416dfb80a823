package io.bookgate.cli.web;

import static io.bookgate.cli.web.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Deployment;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.simulator.replay.LocalSeller;
import io.bookgate.simulator.replay.Seller;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Fare ladders through a shop's calls. */
class LaddersIT {
    private static final String COACH = """
            id: %s
            policy: %s
            horizonDays: 10
            resources: [{id: seats, capacity: 8}]
            classes:
              - {id: f10, fare: 10, routes: [[seats]]}
              - {id: f20, fare: 20, routes: [[seats]]}
              - {id: f40, fare: 40, routes: [[seats]]}
            ladders:
              - {id: trip, classes: [f10, f20, f40]}
            """;

    private static Deployment deployment;
    private static Client api;

    @BeforeAll
    static void start() {
        deployment = new Deployment();
        api = Client.of(deployment.controller());
    }

    @AfterAll
    static void stop() {
        deployment.close();
    }

    @Test
    void availabilityNamesTheFareThatABookingIsThenSold() {
        String period = api.publish(COACH.formatted("shown", "fcfs")) + "/periods/p";
        api.send("PUT", period + "/overrides", "{'limits':{'f10':0,'f20':3}}").ok();
        JsonNode forSale = api.get(period + "/availability");
        assertThat(forSale.get("ladders")).isEqualTo(json("{'trip':{'class':'f20','fare':20,'available':3}}"));
        assertThat(forSale.at("/classes/f10/available").asInt()).isZero();
        assertThat(api.send("POST", period + "/bookings", "{'id':'A','ladder':'trip','maxFare':19}")
                        .verdict())
                .isEqualTo("override");
        assertThat(api.send("POST", period + "/bookings", "{'id':'B','ladder':'trip','maxFare':99}")
                        .ok()
                        .get("fare")
                        .asInt())
                .isEqualTo(20);
        assertThat(api.get(period + "/bookings/B").get("class").asText()).isEqualTo("f20");
        assertThat(api.send("POST", period + "/bookings", "{'id':'C','ladder':'trip'}")
                        .problem(400))
                .contains("maxFare");
        api.book(period, "D", "f40", 7).ok();
        assertThat(api.get(period).get("ladders")).isEqualTo(json("{'trip':{'class':null,'fare':null,'available':0}}"));
    }

    /** The shop asks what is on offer, and those who will not pay it are never heard of. */
    @Test
    void aMarketOverHttpLearnsAndEarnsExactlyWhatItDoesOffline() {
        String yaml = COACH.formatted("played", "dpd");
        String network = api.publish(yaml);
        Seller offline = LocalSeller.withSeed(Situation.DEFAULT_SEED).open(Deployment.network(yaml), true);
        SplittableRandom random = new SplittableRandom(3);
        List<String> soldLive = new ArrayList<>();
        List<String> soldOffline = new ArrayList<>();
        for (int number = 0; number < 6; number++) {
            String id = "p" + number;
            String period = network + "/periods/" + id;
            for (double left = 10 - random.nextExponential() / 2; left > 0; left -= random.nextExponential() / 2) {
                double wouldPay = 10 + 20 * random.nextExponential();
                JsonNode offer =
                        api.get(period + "/availability?daysBefore=" + left).at("/ladders/trip");
                if (offer.hasNonNull("class") && offer.get("fare").asDouble() <= wouldPay) {
                    String body = "{'id':'" + left + "','class':" + offer.get("class") + ",'daysBefore':" + left + "}";
                    soldLive.add(api.send("POST", period + "/bookings", body).verdict() + " "
                            + offer.get("class").asText());
                }
                offline.send(
                        new Request.Book(
                                "played",
                                id,
                                "" + left,
                                List.of(Part.ofLadder(id, "trip", wouldPay, 1)),
                                false,
                                Stamp.ofDaysBefore(left)),
                        decision -> {
                            if (decision.reason() == null) {
                                soldOffline.add("accepted "
                                        + decision.parts().get(0).part().classId());
                            }
                        });
            }
            api.send("POST", period + "/close", "").ok();
            offline.end(Request.Close.of("played", id), true);
            await().atMost(Deployment.PATIENCE)
                    .until(() -> api.get(network + "/limits")
                            .path("learnedThrough")
                            .asText()
                            .equals(id));
        }
        assertThat(soldLive).isEqualTo(soldOffline).contains("accepted f10", "accepted f40");
        assertThat(deployment.bookgate("audit", "--wait", "2m").out()).contains("No faults.");
    }
}
