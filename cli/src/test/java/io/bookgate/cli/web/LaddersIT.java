package io.bookgate.cli.web;

import static io.bookgate.cli.web.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Deployment;
import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.simulator.replay.LocalSeller;
import io.bookgate.simulator.replay.Seller;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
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

    @Test
    void aSearchNoticesThatANeighbourHasSoldOut() {
        String network = api.publish(COACH.formatted("followed", "msg")
                .replace("f40]}", "f40], demand: {mean: 24, halfWouldPay: 20, closeness: 0.9}}")
                .concat("schedule: [{times: ['08:00', '12:00']}]\n"));
        await().atMost(Deployment.PATIENCE)
                .until(() -> api.get(network + "/limits").has("competition"));
        String day = LocalDate.now(ZoneOffset.UTC).plusDays(5).toString();
        String search = network + "/availability?from=" + day + "&to=" + day;
        JsonNode before = api.get(search).at("/periods/1/classes");
        String early = network + "/periods/" + day + "T08:00/bookings";
        api.send("POST", early, "{'id':'A','class':'f40','quantity':8,'force':true}")
                .ok();
        assertThat(cheapSeats(api.get(search).at("/periods/1/classes")))
                .as("under %s", api.get(network + "/limits").get("limits"))
                .isLessThan(cheapSeats(before));
        api.send("DELETE", early + "/A", "").ok();
        assertThat(api.get(search).at("/periods/1/classes")).isEqualTo(before);
    }

    private static int cheapSeats(JsonNode classes) {
        return classes.at("/f10/available").asInt()
                + classes.at("/f20/available").asInt();
    }

    /** Each customer compares the day's three fares, and the early coach is the favourite. */
    @Test
    void competingDeparturesOverHttpEarnExactlyWhatTheyDoOffline() {
        String yaml = COACH.formatted("competing", "adaptive").replace("horizonDays: 10", "horizonDays: 4");
        String network = api.publish(yaml);
        Network line = Deployment.network(yaml);
        MemoryGate offline = MemoryGate.forHistory(line, false);
        List<Controls> inForce = refit(offline, List.of());
        awaitFirstControls(network);
        SplittableRandom random = new SplittableRandom(5);
        List<Double> earnedLive = new ArrayList<>();
        List<Double> earnedOffline = new ArrayList<>();
        int underPressure = 0;
        for (int date = 1; date <= 5; date++) {
            List<String> periods = Stream.of("08:00", "12:00", "17:00")
                    .map((Year.now(ZoneOffset.UTC).plusYears(2) + "-03-0" + date + "T")::concat)
                    .toList();
            for (int customer = 0; customer < 24; customer++) {
                int left = 3 - customer / 6;
                Stamp stamp = Stamp.ofDaysBefore(left);
                double wouldPay = 10 + 25 * random.nextExponential();
                double best = 0;
                Part chosen = null;
                for (String period : periods) {
                    Availability open = offline.availability(period, stamp, Instant.EPOCH);
                    int c = open.cheapestOpen(0, 1);
                    String id = c < 0 ? null : line.classes().get(c).id();
                    assertThat(api.get(network + "/periods/" + period + "/availability?daysBefore=" + left)
                                    .at("/ladders/trip/class")
                                    .textValue())
                            .as("on offer in %s to customer %d", period, customer)
                            .isEqualTo(id);
                    underPressure += c >= 0 && open.pressure(c) > 1 ? 1 : 0;
                    double liking = 6 * random.nextGaussian() + (period.endsWith("08:00") ? 20 : 0);
                    double surplus = c < 0
                            ? 0
                            : wouldPay + liking - line.classes().get(c).fare();
                    if (surplus > best) {
                        best = surplus;
                        chosen = Part.ofLadder(period, "trip", 40, 1);
                    }
                }
                if (chosen != null) {
                    String body = "{'id':'%d','ladder':'trip','maxFare':40,'daysBefore':%d}".formatted(customer, left);
                    earnedLive.add(api.send("POST", network + "/periods/" + chosen.period() + "/bookings", body)
                            .ok()
                            .get("fare")
                            .asDouble());
                    Request book =
                            new Request.Book(line.id(), chosen.period(), "" + customer, List.of(chosen), false, stamp);
                    earnedOffline.add(offline.decide(book, Instant.EPOCH)
                            .parts()
                            .get(0)
                            .part()
                            .fare());
                }
            }
            for (String period : periods) {
                api.send("POST", network + "/periods/" + period + "/close", "").ok();
                offline.decide(Request.Close.of(line.id(), period), Instant.EPOCH);
                inForce = refit(offline, inForce);
                await().atMost(Deployment.PATIENCE)
                        .until(() -> api.get(network + "/limits")
                                .path("learnedThrough")
                                .asText()
                                .equals(period));
            }
        }
        assertThat(earnedLive).isEqualTo(earnedOffline).contains(20.0, 40.0);
        assertThat(underPressure).as("offers beside a sold-out neighbour").isPositive();
    }

    /** Until they come, the lowest fare is on offer. */
    private static void awaitFirstControls(String network) {
        await().atMost(Deployment.PATIENCE)
                .until(() -> api.get(network + "/limits").path("version").asInt() > 0);
    }

    private static List<Controls> refit(MemoryGate gate, List<Controls> inForce) {
        List<Controls> next = Planner.unexplained(new Situation(
                        gate.rules().network(), gate.history(), List.of(), inForce, Situation.DEFAULT_SEED))
                .all();
        gate.enforce(next);
        return next;
    }

    /** The shop asks what is on offer, and those who will not pay it are never heard of. */
    @Test
    void aMarketOverHttpLearnsAndEarnsExactlyWhatItDoesOffline() {
        String yaml = COACH.formatted("played", "dpd");
        String network = api.publish(yaml);
        Seller offline = LocalSeller.withSeed(Situation.DEFAULT_SEED).open(Deployment.network(yaml), true);
        awaitFirstControls(network);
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
        assertThat(soldLive).isEqualTo(soldOffline).contains("accepted f20", "accepted f40");
        assertThat(deployment.bookgate("audit", "--wait", "2m").out()).contains("No faults.");
    }
}
