package io.bookgate.inventory.simulation;

import io.bookgate.inventory.stays.StayQuote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.audit.Auditor;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Forty days of random stays, sold by the rule at its own quotes, and followed by a front desk and an auditor. */
public final class StaySimulation {
    /** A step at its time, with the rule's answer if it sends a request. */
    public record Played(Script.Step step, Instant at, Decision decision) {}

    private static final ZoneId ZONE = ZoneId.of("Europe/Lisbon");
    private static final String HOTEL = """
            id: %s
            timeZone: Europe/Lisbon
            stays:
              maxNights: 20
              roomTypes: [{id: double, rooms: 8, ceiling: 10, rate: 100}, {id: suite, rooms: 3, rate: 250}]
            """;
    static final List<String> TYPES = List.of("double", "suite");

    final MemoryLedger ledger = new MemoryLedger();
    final MemoryLedger restored = new MemoryLedger();
    final StayModel desk = new StayModel();
    final Auditor auditor = new Auditor(Auditor.Kept.ALL);
    final List<StayRequest> sent = new ArrayList<>();
    final Map<String, Integer> seen = new TreeMap<>();
    private final List<Played> played = new ArrayList<>();
    private final long seed;
    private final LocalDate start;
    private final SplittableRandom random;
    private Rulebook rules;
    private Instant now;

    private StaySimulation(long seed, LocalDate start) {
        this.seed = seed;
        this.start = start;
        random = new SplittableRandom(seed);
        now = start.atStartOfDay(ZONE).toInstant();
    }

    /** Between them they cross a year's end and both changes of the clocks. */
    public static Stream<StaySimulation> all() {
        return Stream.of(
                new StaySimulation(1, LocalDate.of(2026, 10, 12)),
                new StaySimulation(2, LocalDate.of(2026, 12, 14)),
                new StaySimulation(3, LocalDate.of(2027, 3, 10)),
                new StaySimulation(4, LocalDate.of(2027, 2, 10)));
    }

    /** Returns all that happened, so that it can be played again elsewhere. */
    public List<Played> run(Runnable afterEachStep) {
        publish(NetworkFile.parse(HOTEL.formatted(Script.NETWORK).getBytes(UTF_8), "hotel"));
        for (LocalDate closed = start.minusDays(1); today().isBefore(start.plusDays(40)); ) {
            now = now.plusSeconds(120 + random.nextInt(9_000));
            for (; closed.isBefore(today()); closed = closed.plusDays(1)) {
                if (true) {
                    decide(Request.Close.of(Script.NETWORK, closed.toString()));
                }
            }
            step();
            if (random.nextInt(200) == 0) {
                note(new Script.Restart());
            }
            afterEachStep.run();
        }
        return played;
    }

    private void note(Script.Step step) {
        played.add(new Played(step, now, null));
    }

    /** Prices that rise with the load and differ by class, and restrictions on every tenth night or so. */
    private void publish(Network network) {
        Map<String, List<BidPrices.Ladder>> prices = new HashMap<>();
        network.resources()
                .forEach(night -> prices.put(
                        night.id(),
                        List.of(new BidPrices.Ladder(
                                0,
                                2,
                                List.of(
                                        0.0,
                                        random.nextDouble(40),
                                        random.nextDouble(40, 90),
                                        random.nextDouble(90, 200))))));
        Map<String, List<Double>> factors = new HashMap<>();
        network.classes().forEach(sold -> factors.put(sold.id(), List.of(random.nextDouble(0.5, 1.2))));
        Controls controls = Controls.of(
                network.id(),
                1,
                Policy.ADAPTIVE,
                Restrictions.ofBidPrices(new BidPrices(List.of(365.0), prices, Map.of(), factors, Map.of())));
        List<Overrides> overrides = new ArrayList<>();
        for (LocalDate week = start; week.isBefore(start.plusDays(80)); week = week.plusWeeks(1)) {
            int kind = random.nextInt(3);
            overrides.add(new Overrides(
                    network.id(),
                    week.toString(),
                    Map.of(),
                    Map.of(),
                    null,
                    null,
                    Map.of(),
                    null,
                    null,
                    null,
                    Map.of(),
                    Map.of(
                            TYPES.get(random.nextInt(2)),
                            Overrides.Night.of(kind == 0, kind == 1 ? 4 : 1, kind == 2)), null));
        }
        rules = new Rulebook(new NetworkModel(network), List.of(controls), overrides, Bounds.OPEN_PERIODS);
        note(new Script.Publish(network));
        note(new Script.Learn(controls));
        auditor.network(network, now.toEpochMilli());
        auditor.controls(controls);
        for (Overrides own : overrides) {
            note(new Script.Steer(own.scope(), own));
            auditor.overrides(network.id(), own.scope(), own, now.toEpochMilli());
        }
    }

    LocalDate today() {
        return LocalDate.ofInstant(now, ZONE);
    }

    private void step() {
        int kind = sent.size() < 10 ? 0 : random.nextInt(20);
        StayRequest earlier =
                sent.isEmpty() ? null : sent.get(sent.size() - 1 - random.nextInt(Math.min(sent.size(), 120)));
        if (kind < 8) {
            bookAtTheQuote();
        } else if (kind < 15) {
            send(new StayRequest.Amend(Script.NETWORK, earlier.id(), "c" + sent.size(), change(), false, Stamp.NONE));
        } else if (kind < 17) {
            send(new StayRequest.Cancel(Script.NETWORK, earlier.id(), false, Stamp.NONE));
        } else if (kind < 18) {
            send(new StayRequest.NoShow(Script.NETWORK, earlier.id(), Stamp.NONE));
        } else {
            assertThat(send(earlier).reason()).as("%s again", earlier).isNotEqualTo(Reason.ID_CONFLICT);
        }
    }

    private StayRequest.Details change() {
        int kind = random.nextInt(8);
        return new StayRequest.Details(
                kind == 0 ? TYPES.get(random.nextInt(2)) : null,
                kind == 1 ? today().plusDays(random.nextInt(-2, 12)) : null,
                kind >= 5 ? random.nextInt(1, 13) : null,
                kind == 2 ? random.nextInt(1, 3) : null,
                kind == 3 ? random.nextDouble(30, 300) : null,
                kind == 4 || kind == 7 ? random.nextDouble(100, 2_000) : null, List.of());
    }

    /** A cent below the quote is refused, and the quote and anything above it are accepted. */
    private void bookAtTheQuote() {
        expire();
        Stay stay = Stay.atTotal(
                TYPES.get(random.nextInt(4) / 3),
                today().plusDays(random.nextInt(-1, 14)),
                random.nextInt(1, random.nextBoolean() ? 4 : 16),
                random.nextInt(1, 3),
                0);
        Double least = StayQuote.of(rules, ledger, stay, now).minTotal();
        if (least != null && least > 0) {
            Decision refusal = send(book(stay, least - 0.01, null));
            assertThat(refusal.reason()).isEqualTo(Reason.BID_PRICE);
            assertThat(refusal.bidPrice()).isEqualTo(least);
        }
        double total =
                least == null ? 1e6 : least + (random.nextBoolean() ? 0 : random.nextDouble(150 * stay.nights()));
        StayRequest.Book book = book(stay, total, random.nextInt(4) == 0 ? Duration.ofMinutes(2) : null);
        assertThat(send(book).outcome()).as("%s", book).isEqualTo(least == null ? Outcome.REJECTED : Outcome.ACCEPTED);
        if (book.expiresIn() != null && random.nextBoolean()) {
            send(new StayRequest.Confirm(Script.NETWORK, book.id(), false, Stamp.NONE));
        }
    }

    private StayRequest.Book book(Stay stay, double total, Duration expiresIn) {
        return new StayRequest.Book(
                Script.NETWORK,
                "s" + sent.size(),
                new StayRequest.Details(stay.roomType(), stay.arrival(), stay.nights(), stay.rooms(), null, total, List.of()),
                false,
                expiresIn,
                Stamp.NONE);
    }

    private Decision send(StayRequest request) {
        sent.add(request);
        Decision decision = decide(request);
        if (decision.reason() == null && !decision.repeat()) {
            NavigableMap<LocalDate, StayModel.Room> nights = desk.of(request.id());
            if (!nights.isEmpty() && nights.firstKey().isBefore(today())) {
                seen.merge("in the house", 1, Integer::sum);
            }
            desk.enter(request, today());
            if (!nights.isEmpty()) {
                assertThat(List.of(decision.stay().arrival(), decision.stay().nights()))
                        .isEqualTo(List.of(nights.firstKey(), nights.size()));
            }
        }
        return decision;
    }

    private Decision decide(Request request) {
        expire();
        auditor.request(request);
        Decision decision = enter(request, now);
        played.add(new Played(new Script.Send(request), now, decision));
        return decision;
    }

    private void expire() {
        for (CheckoutHold.Key hold : ledger.holdsDue(now)) {
            enter(hold.expiry(Script.NETWORK), hold.expiresAt());
            desk.of(hold.id()).clear();
        }
    }

    private Decision enter(Request request, Instant at) {
        Ruling ruling = DecisionRule.decide(rules, ledger, request, at);
        ruling.applyTo(ledger);
        Decision decision = Records.readDecision(Records.write(ruling.decision()));
        DecisionRule.restore(rules, restored, decision, at).applyTo(restored);
        auditor.decision(decision, now.toEpochMilli());
        ruling.aggregates(rules.model(), ledger).forEach(auditor::aggregate);
        seen.merge(
                decision.type() + " "
                        + (decision.reason() == null
                                ? decision.outcome().word()
                                : decision.reason().word()),
                1,
                Integer::sum);
        return decision;
    }

    @Override
    public String toString() {
        return "seed " + seed + " from " + start;
    }
}
