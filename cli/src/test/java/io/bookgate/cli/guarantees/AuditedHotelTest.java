package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.audit.AuditReport;
import io.bookgate.audit.Auditor;
import io.bookgate.audit.Fault;
import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** The real rule sells a small hotel with upgrades, holds and changes, and the audit follows it. */
class AuditedHotelTest {
    private static final int SEEDS = Integer.getInteger("bookgate.seeds", 6);
    private static final LocalDate START = LocalDate.of(2027, 3, 15);
    private static final int DAYS = 20;
    private static final List<String> TYPES =
            List.of("double", "double", "twin", "superior", "family", "suite", "cabin");

    /** Two types share one better type, and one has a choice of two. */
    private static final String HOTEL = """
            id: h
            timeZone: Europe/Lisbon
            closeAfter: PT5H
            stays:
              roomTypes:
                - {id: double, rooms: 3, ceiling: 4, rate: 100, upgradeTo: [superior]}
                - {id: twin, rooms: 2, ceiling: 2, rate: 100, upgradeTo: [superior, family]}
                - {id: superior, rooms: 2, ceiling: 2, rate: 140, upgradeTo: [suite]}
                - {id: family, rooms: 2, ceiling: 2, rate: 160}
                - {id: suite, rooms: 1, ceiling: 2, rate: 260}
                - {id: cabin, rooms: 2, ceiling: 2, rate: 60}
              nights:
                - {from: 2027-03-15, to: 2027-04-30, weekdays: [fri], minNights: 2}
                - {from: 2027-03-22, to: 2027-03-24, roomType: double, rooms: 2}
                - {from: 2027-03-28, closedToArrival: true}
                - {from: 2027-03-31, roomType: superior, stopSale: true}
            """;

    @Test
    void theAuditFindsNothing() {
        Set<String> seen = new TreeSet<>();
        for (long seed = 0; seed < SEEDS; seed++) {
            Sale sale = new Sale(seed, HOTEL, decision -> false);

            AuditReport report = sale.run();

            assertThat(report.faults()).as("seed %d", seed).isEmpty();
            assertThat(report.unchecked()).as("seed %d", seed).isEmpty();
            seen.addAll(sale.seen);
        }
        assertThat(seen)
                .contains(
                        "stay ceiling",
                        "stay limit",
                        "stay override",
                        "stay-amend accepted",
                        "stay-amend ceiling",
                        "stay-amend override",
                        "stay-confirm accepted",
                        "expire cancelled",
                        "cut short",
                        "stay-no-show accepted",
                        "reinstated");
    }

    @Test
    void theSameSalesAreOversalesInAHotelWithoutUpgrades() {
        String plain = HOTEL.replaceAll(", upgradeTo: \\[.*]", "");

        assertThat(new Sale(0, plain, decision -> false).run().counts()).containsKey(Fault.Kind.OVERSOLD);
    }

    @Test
    void aGateThatForgetsAmendmentsIsCaught() {
        AuditReport report = new Sale(0, HOTEL, decision -> decision.type().equals("stay-amend")).run();

        assertThat(report.counts())
                .containsKeys(Fault.Kind.OVERSOLD, Fault.Kind.WRONG_RELEASE, Fault.Kind.WRONG_AGGREGATE);
    }

    private static final class Sale {
        final Set<String> seen = new TreeSet<>();
        private final NetworkModel model = new NetworkModel(parse(HOTEL));
        private final Controls controls =
                Controls.of("h", 1, Policy.MSG, Restrictions.ofLimits(Map.of("double/1n", 1, "twin/3n", 0)));
        private final Map<String, Overrides> overrides = new HashMap<>();
        private final MemoryLedger ledger = new MemoryLedger();
        private final Auditor auditor = new Auditor(Auditor.Kept.ALL);
        private final List<StayRequest> sent = new ArrayList<>();
        private final Set<String> noShows = new HashSet<>();
        private final SplittableRandom random;
        private final Predicate<Decision> forgotten;
        private Rulebook rules = Rulebook.of(model, List.of(controls));
        private Instant now = START.atStartOfDay(model.network().timeZone()).toInstant();

        /** The audit is told of the hotel as {@code published}, and the gate does not enter what is {@code forgotten}. */
        Sale(long seed, String published, Predicate<Decision> forgotten) {
            this.forgotten = forgotten;
            random = new SplittableRandom(seed);
            auditor.network(parse(published), 0);
            auditor.controls(controls);
        }

        private static Network parse(String file) {
            return NetworkFile.parse(file.getBytes(UTF_8), "hotel");
        }

        AuditReport run() {
            for (LocalDate open = START; open.isBefore(START.plusDays(DAYS)); ) {
                now = now.plusSeconds(random.nextInt(150, 5_000));
                ledger.holdsDue(now).forEach(hold -> decide(hold.expiry("h")));
                // Each night is past for a while before it is closed.
                if (open.isBefore(today().minusDays(1))) {
                    ledger.holdsIn(open.toString()).forEach(hold -> decide(hold.expiry("h")));
                    send(Request.Close.of("h", open.toString()));
                    open = open.plusDays(1);
                } else if (random.nextInt(40) == 0) {
                    override();
                } else {
                    StayRequest request = request();
                    sent.add(request);
                    send(request);
                }
            }
            return auditor.report();
        }

        private LocalDate today() {
            return LocalDate.ofInstant(now, model.network().timeZone());
        }

        private String type() {
            return TYPES.get(random.nextInt(TYPES.size()));
        }

        private void override() {
            String night = today().plusDays(random.nextInt(5)).toString();
            String setting = List.of(
                            "\"resources\":{\"%s\":{\"capacity\":1}}",
                            "\"resources\":{\"%s\":{\"ceiling\":5}}",
                            "\"limits\":{\"%s\":1}",
                            "\"nights\":{\"%s\":{\"stopSale\":true}}",
                            "\"nights\":{\"%s\":{\"minNights\":3}}",
                            "\"stopSale\":true")
                    .get(random.nextInt(6))
                    .replace("%s", type());
            Overrides own = Records.readOverrides(
                    ("{\"network\":\"h\",\"period\":\"" + night + "\"," + setting + "}").getBytes(UTF_8));
            overrides.put(night, own);
            rules = new Rulebook(model, List.of(controls), overrides.values(), Bounds.OPEN_PERIODS);
            auditor.overrides("h", own.scope(), own, now.toEpochMilli());
        }

        private StayRequest request() {
            int kind = random.nextInt(20);
            boolean force = random.nextInt(25) == 0;
            if (sent.isEmpty() || kind < 7) {
                int nights = random.nextInt(1, random.nextInt(15) == 0 ? 20 : 5);
                List<Double> rates = random.doubles(nights, 50, 300).boxed().toList();
                return new StayRequest.Book(
                        "h",
                        "s" + sent.size(),
                        new StayRequest.Details(
                                type(),
                                today().plusDays(random.nextInt(-1, 5)),
                                nights,
                                random.nextInt(1, 3),
                                null,
                                null,
                                rates),
                        force && kind >= 2,
                        kind < 2 ? Duration.ofHours(6) : null,
                        Stamp.NONE);
            }
            StayRequest earlier = sent.get(sent.size() - 1 - random.nextInt(Math.min(sent.size(), kind < 9 ? 5 : 90)));
            if (kind < 9) {
                return new StayRequest.Confirm("h", earlier.id(), force, Stamp.NONE);
            } else if (kind < 15) {
                return new StayRequest.Amend("h", earlier.id(), "c" + sent.size(), change(), force, Stamp.NONE);
            } else if (kind < 17) {
                return new StayRequest.Cancel("h", earlier.id(), force, Stamp.NONE);
            }
            return kind < 19 ? new StayRequest.NoShow("h", earlier.id(), Stamp.NONE) : earlier;
        }

        private StayRequest.Details change() {
            int kind = random.nextInt(7);
            return new StayRequest.Details(
                    kind == 0 ? type() : null,
                    kind == 1 ? today().plusDays(random.nextInt(5)) : null,
                    kind >= 5 ? random.nextInt(1, 7) : null,
                    kind == 2 ? random.nextInt(1, 4) : null,
                    kind == 3 ? random.nextDouble(50, 300) : null,
                    kind == 4 ? random.nextDouble(300, 2_000) : null,
                    List.of());
        }

        private void send(Request request) {
            auditor.request(request);
            decide(request);
        }

        private void decide(Request request) {
            Ruling ruling = DecisionRule.decide(rules, ledger, request, now);
            Decision decision = Records.readDecision(Records.write(ruling.decision()));
            if (!forgotten.test(decision)) {
                ruling.applyTo(ledger);
            }
            auditor.decision(decision, now.toEpochMilli());
            ruling.aggregates(model, ledger).forEach(auditor::aggregate);
            note(decision);
        }

        private void note(Decision decision) {
            String said =
                    decision.type() + " " + (decision.reason() == null ? decision.outcome() : decision.reason()).word();
            seen.add(said);
            if (said.equals("stay-no-show accepted")) {
                noShows.add(decision.id());
            } else if (said.equals("stay-amend accepted") && !decision.repeat() && noShows.remove(decision.id())) {
                seen.add("reinstated");
            } else if (said.equals("stay-cancel cancelled")
                    && !decision.stay()
                            .arrival()
                            .toString()
                            .equals(decision.entries()
                                    .get(0)
                                    .parts()
                                    .get(0)
                                    .part()
                                    .period())) {
                seen.add("cut short");
            }
        }
    }
}
