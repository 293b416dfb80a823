package io.bookgate.inventory.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RestorationTest {
    private static final List<String> PERIODS = List.of("2027-03-14", "2027-03-15", "p", "2027-03-20T10:00");
    private static final List<String> CLASSES = List.of("flex", "saver", "any", "flex", "saver", "any", "unknown");
    private static final int IDS = 12;
    private static final String NETWORK = """
            {id: coast, horizonDays: 30, demandObserved: %s,
             resources: [{id: out, capacity: 7}, {id: back, capacity: 5}],
             classes: [{id: flex, fare: 200, routes: [[out, back]]}, {id: saver, fare: 50, routes: [[out]]},
                       {id: any, fare: 90, routes: [[back], [out]]}]}
            """;

    @Test
    void aLedgerRestoredFromDecisionsEqualsTheOneThatMadeThemAndAnswersRetriesAlike() {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            String file = NETWORK.formatted(seed % 3 == 0 ? "sales" : "requests");
            Network network = NetworkFile.parse(file.getBytes(StandardCharsets.UTF_8), "the test");
            Shop first = new Shop(network).limited(Map.of("saver", 3));
            Shop second = new Shop(network).limited(Map.of("saver", 3));
            first.mostOpen = 3;
            second.mostOpen = 3;
            List<Request> answered = new ArrayList<>();
            for (int i = 0; i < 80; i++) {
                Request request = request(random);
                Decision decision = Records.readDecision(Records.write(first.send(request)));
                restore(second, decision);
                if (random.nextInt(4) == 0) {
                    restore(second, decision);
                }
                if (decision.reason() != Reason.ID_CONFLICT && Restoration.request(decision) != null) {
                    answered.add(request);
                }
            }

            assertThat(contents(second)).as("seed %d", seed).isEqualTo(contents(first));
            for (Request retry : answered) {
                assertThat(second.send(retry)).as("seed %d", seed).isEqualTo(first.send(retry));
            }
        }
    }

    @Test
    void aSaleIsRestoredWhateverTheNetworkHasBecome() {
        Shop before = Shop.airline(10, 10);
        Shop after = new Shop(before.network.toBuilder()
                .resources(List.of(Resource.of("out", 1, 0, 1)))
                .classes(List.of(BookingClass.of("flex", 200, "out")))
                .build());

        restore(after, before.book("1", "flex", 4));
        restore(after, before.book("2", "saver", 2));

        assertThat(after.load("out")).isEqualTo(4);
        assertThat(after.ledger.tally(Shop.DAY, "saver").held()).isEqualTo(2);
        assertThat(after.book("2", "saver", 2).repeat()).isTrue();
    }

    @Test
    void aRestoredAmendmentStillKnowsAnotherChangeUnderItsId() {
        Shop before = Shop.airline(10, 10);
        Shop after = Shop.airline(10, 10);
        restore(after, before.book("1", "flex", 4));
        restore(after, before.amend("1", "x", null, 2));

        assertThat(after.amend("1", "x", null, 3).reason()).isEqualTo(Reason.ID_CONFLICT);
    }

    private static void restore(Shop shop, Decision decision) {
        DecisionRule.restore(shop.rules(), shop.ledger, decision, Shop.NOW).applyTo(shop.ledger);
    }

    private static Request request(Random random) {
        String period = period(random);
        String id = "b" + random.nextInt(IDS);
        int kind = random.nextInt(40);
        if (kind < 20) {
            List<Part> parts = new ArrayList<>(List.of(part(random, period)));
            if (kind < 4) {
                parts.add(part(random, period(random)));
            }
            return new Request.Book("coast", period, id, parts, kind % 7 == 0, Stamp.NONE);
        }
        if (kind < 30) {
            Part to = part(random, period);
            Request.Change change = new Request.Change(
                    kind < 24 ? to.classId() : null, to.quantity(), to.fare(), null, null, List.of(), false);
            return new Request.Amend("coast", period, id, "c" + random.nextInt(3), change, Stamp.NONE);
        }
        if (kind < 35) {
            return new Request.Cancel("coast", period, id, Stamp.NONE);
        }
        return kind < 39 ? new Request.NoShow("coast", period, id, Stamp.NONE) : Request.Close.of("coast", period);
    }

    private static String period(Random random) {
        String period = PERIODS.get(random.nextInt(PERIODS.size()));
        return random.nextInt(3) > 0 ? period : period.replace("-03-1", "-3-1").replace("T10:00", "T12:00+02:00");
    }

    private static Part part(Random random, String period) {
        Double fare = random.nextBoolean() ? null : 10.0 * random.nextInt(30);
        return Part.of(period, CLASSES.get(random.nextInt(CLASSES.size())), 1 + random.nextInt(3))
                .at(fare);
    }

    private static List<Object> contents(Shop shop) {
        List<Object> contents = new ArrayList<>();
        for (String named : PERIODS) {
            String period = Objects.requireNonNullElse(shop.ledger.spelling(named, shop.network.timeZone()), named);
            contents.add(shop.ledger.status(period));
            CLASSES.forEach(id -> contents.add(shop.ledger.tally(period, id)));
            shop.network.resources().forEach(resource -> contents.add(shop.ledger.load(period, resource.id())));
            for (int id = 0; id < IDS; id++) {
                contents.add(shop.ledger.booking(period, "b" + id));
            }
        }
        return contents;
    }
}
