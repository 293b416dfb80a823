package io.bookgate.inventory.simulation;

import static io.bookgate.inventory.simulation.StayModel.TYPES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.audit.Auditor;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.stays.StayQuote;
import io.bookgate.inventory.terms.Availability;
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
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A month of random stays, sold by the rule at its own quotes, and followed by a front desk and an auditor. */
public final class StaySimulation {
    /** A step at its time, with the rule's answer if it sends a request. */
    public record Played(Script.Step step, Instant at, Decision decision) {}

    private static final ZoneId ZONE = ZoneId.of("Europe/Lisbon");
    private static final int DAYS = 30;

    /** Between them they cross a year's end and both changes of the clocks. */
    private static final List<LocalDate> STARTS = List.of(
            LocalDate.of(2026, 10, 12),
            LocalDate.of(2026, 12, 14),
            LocalDate.of(2027, 3, 10),
            LocalDate.of(2027, 2, 10),
            LocalDate.of(2027, 6, 1));

    /** A chain, a tree and a diamond. */
    private static final List<Map<String, List<String>>> UPGRADES = List.of(
            Map.of("single", List.of("double"), "double", List.of("twin"), "twin", List.of("suite")),
            Map.of("single", List.of("double"), "double", List.of("suite"), "twin", List.of("suite")),
            Map.of("single", List.of("double", "twin"), "double", List.of("suite"), "twin", List.of("suite")));

    private static final Map<String, Integer> CEILINGS = Map.of("single", 6, "double", 5, "twin", 3, "suite", 3);

    final StayBooks books;
    final StayModel desk;
    final Auditor auditor = new Auditor(Auditor.Kept.ALL);
    final List<StayRequest> sent = new ArrayList<>();
    final Map<String, Integer> seen = new TreeMap<>();
    final LocalDate start;
    private final List<Played> played = new ArrayList<>();
    private final Map<LocalDate, Overrides> overrides = new HashMap<>();
    private final Map<String, List<String>> upgrades;
    private final int seed;
    private final boolean shadow;
    private final SplittableRandom random;
    private NetworkModel model;
    private Controls controls;
    private Rulebook rules;
    private Instant now;

    /** Every fourth seed is in shadow mode. */
    StaySimulation(int seed, Predicate<Decision> forgets) {
        this.seed = seed;
        shadow = seed % 4 == 3;
        start = STARTS.get(seed % STARTS.size());
        upgrades = UPGRADES.get(seed % UPGRADES.size());
        books = new StayBooks(forgets);
        desk = new StayModel(upgrades, CEILINGS);
        random = new SplittableRandom(seed);
        now = start.atStartOfDay(ZONE).toInstant();
    }

    /** One live hotel for each shape of upgrades, and one in shadow mode. */
    public static Stream<StaySimulation> all() {
        return first(4);
    }

    static Stream<StaySimulation> first(int seeds) {
        return IntStream.range(0, seeds).mapToObj(seed -> new StaySimulation(seed, decision -> false));
    }

    /** Returns all that happened, so that it can be played again elsewhere. */
    public List<Played> run(Runnable afterEachDay) {
        publish();
        for (LocalDate open = start.minusDays(1); today().isBefore(start.plusDays(DAYS)); ) {
            now = now.plusSeconds(120 + random.nextInt(9_000));
            for (; open.isBefore(today()); open = open.plusDays(1)) {
                decide(Request.Close.of(Script.NETWORK, open.toString()));
                afterEachDay.run();
            }
            step();
            if (random.nextInt(200) == 0) {
                played.add(new Played(new Script.Restart(), now, null));
                books.kill(rules, random.nextInt(1, 80));
                see("kill");
            }
        }
        afterEachDay.run();
        return played;
    }

    LocalDate today() {
        return LocalDate.ofInstant(now, ZONE);
    }

    private void see(String event) {
        seen.merge(event, 1, Integer::sum);
    }

    private String anyType() {
        return TYPES.get(Math.max(0, random.nextInt(-1, TYPES.size())));
    }

    /** The network, and prices that rise with the load and differ by type. */
    private void publish() {
        List<String> types = TYPES.stream()
                .map(type -> "{id: %s, rooms: %d, ceiling: %d, rate: 100, upgradeTo: %s}"
                        .formatted(
                                type,
                                CEILINGS.get(type) - 1,
                                CEILINGS.get(type),
                                upgrades.getOrDefault(type, List.of())))
                .toList();
        String file =
                "{id: %s, timeZone: %s, mode: %s, stays: {maxNights: 20, costPerNight: 7.5, roomTypes: %s, nights: %s}}"
                        .formatted(
                                Script.NETWORK,
                                ZONE,
                                shadow ? "shadow" : "live",
                                types,
                                Stream.generate(this::nightRange).limit(16).toList());
        Network network = NetworkFile.parse(file.getBytes(UTF_8), "hotel");
        model = new NetworkModel(network);
        Map<String, List<BidPrices.Ladder>> prices = new LinkedHashMap<>();
        for (String pool : model.upgrades().poolIds()) {
            List<Double> rungs =
                    List.of(0.0, random.nextDouble(15), random.nextDouble(15, 40), random.nextDouble(40, 90));
            prices.put(pool, List.of(new BidPrices.Ladder(0, 3, rungs)));
        }
        Map<String, List<Double>> factors = new LinkedHashMap<>();
        TYPES.forEach(type -> factors.put(type, List.of(random.nextDouble(0.5, 1.2))));
        controls = Controls.of(
                network.id(),
                1,
                Policy.ADAPTIVE,
                Restrictions.ofBidPrices(new BidPrices(List.of(365.0), prices, Map.of(), factors, Map.of())));
        rules = Rulebook.of(model, List.of(controls));
        played.add(new Played(new Script.Publish(network), now, null));
        played.add(new Played(new Script.Learn(controls), now, null));
        auditor.network(network, now.toEpochMilli());
        auditor.controls(controls);
    }

    /** An entry of the network file, which the desk notes too. */
    private String nightRange() {
        LocalDate from = start.plusDays(random.nextInt(DAYS + 10));
        LocalDate to = from.plusDays(random.nextInt(3));
        String type = anyType();
        Map.Entry<String, Object> setting = anySetting();
        from.datesUntil(to.plusDays(1)).forEach(night -> desk.set(night, type, setting.getKey(), setting.getValue()));
        return "{from: %s, to: %s, roomType: %s, %s: %s}"
                .formatted(from, to, type, setting.getKey(), setting.getValue());
    }

    private Map.Entry<String, Object> anySetting() {
        return switch (random.nextInt(4)) {
            case 0 -> Map.entry("ceiling", random.nextInt(8));
            case 1 -> Map.entry("minNights", random.nextInt(1, 5));
            case 2 -> Map.entry("closedToArrival", random.nextBoolean());
            default -> Map.entry("stopSale", random.nextBoolean());
        };
    }

    private void steer() {
        LocalDate night = today().plusDays(random.nextInt(14));
        String type = anyType();
        Map.Entry<String, Object> setting = anySetting();
        desk.set(night, type, setting.getKey(), setting.getValue());
        String json = "{'network':'%s','period':'%s','%s':{'%s':{'%s':%s}}}"
                .formatted(
                        Script.NETWORK,
                        night,
                        setting.getKey().equals("ceiling") ? "resources" : "nights",
                        type,
                        setting.getKey(),
                        setting.getValue());
        Overrides own = overrides.merge(
                night, Records.readOverrides(json.replace('\'', '"').getBytes(UTF_8)), (old, later) -> later.over(old));
        rules = new Rulebook(model, List.of(controls), overrides.values(), Bounds.OPEN_PERIODS);
        played.add(new Played(new Script.Steer(own.scope(), own), now, null));
        auditor.overrides(Script.NETWORK, own.scope(), own, now.toEpochMilli());
    }

    private void step() {
        expire();
        int kind = sent.size() < 10 ? 0 : random.nextInt(24);
        if (kind < 8) {
            bookAtTheQuote();
        } else if (kind < 15) {
            amend(anyLiveStay());
        } else if (kind < 18) {
            send(new StayRequest.Cancel(Script.NETWORK, anyLiveStay(), false, Stamp.NONE));
        } else if (kind < 20) {
            String id = anyLiveStay();
            if (send(new StayRequest.NoShow(Script.NETWORK, id, Stamp.NONE)).reason() == null && random.nextBoolean()) {
                see(amend(id).reason() == null ? "reinstated" : "not reinstated");
            }
        } else if (kind < 22) {
            StayRequest earlier = anyRequest();
            assertThat(send(earlier).reason()).as("%s again", earlier).isNotEqualTo(Reason.ID_CONFLICT);
        } else {
            steer();
        }
    }

    private StayRequest anyRequest() {
        return sent.get(sent.size() - 1 - random.nextInt(Math.min(sent.size(), 200)));
    }

    /** Or, now and then, one that was refused or is over. */
    private String anyLiveStay() {
        String id = anyRequest().id();
        for (int tries = 0; tries < 8 && desk.of(id).ceilingKey(today()) == null; tries++) {
            id = anyRequest().id();
        }
        return id;
    }

    /** In shadow mode the old system refuses some. */
    private Stamp stamp() {
        return shadow && random.nextInt(3) == 0 ? Stamp.NONE.withActual(Outcome.REJECTED) : Stamp.NONE;
    }

    private List<Double> rates(int nights) {
        return random.doubles(nights, 30, 300).boxed().toList();
    }

    /** Where the house was not oversold, a change is refused for want of room exactly if the desk could not house it. */
    private Decision amend(String id) {
        int kind = random.nextInt(10);
        Integer nights = kind >= 6 ? random.nextInt(1, 9) : null;
        StayRequest.Details change = new StayRequest.Details(
                kind == 0 || kind == 5 ? anyType() : null,
                kind == 1 ? today().plusDays(random.nextInt(-2, 12)) : null,
                nights,
                kind == 2 || kind == 5 ? random.nextInt(1, 4) : null,
                kind == 3 ? random.nextDouble(30, 300) : null,
                kind == 4 || kind == 7 ? random.nextDouble(100, 2_000) : null,
                kind == 8 ? rates(nights) : List.of());
        StayRequest.Amend amend =
                new StayRequest.Amend(Script.NETWORK, id, "c" + sent.size(), change, random.nextInt(25) == 0, stamp());
        if (shadow || amend.force() || desk.of(id).isEmpty()) {
            return send(amend);
        }
        NavigableMap<LocalDate, StayModel.Room> wanted = desk.after(amend, today());
        boolean fitted = desk.houses(wanted.keySet(), id, desk.of(id));
        boolean fits = desk.houses(wanted.keySet(), id, wanted);
        Decision decision = send(amend);
        if (fitted) {
            assertThat(decision.reason()).as("%s", amend).isNotEqualTo(fits ? Reason.CEILING : null);
        }
        return decision;
    }

    /** A cent below the quote is refused, and the quote and anything above it are accepted. */
    private void bookAtTheQuote() {
        Stay stay = Stay.atTotal(
                anyType(),
                today().plusDays(random.nextInt(-1, 14)),
                random.nextInt(1, random.nextInt(4) == 0 ? 16 : 4),
                random.nextInt(1, 3),
                0);
        StayQuote quote = StayQuote.of(rules, books.ledger(), stay, now);
        checkQuote(stay, quote);
        Double least = quote.minTotal();
        if (least != null && !shadow) {
            Decision refusal = send(book(stay, least - 0.01, List.of(), false, null));
            assertThat(refusal.reason()).isEqualTo(Reason.BID_PRICE);
            assertThat(refusal.bidPrice()).isEqualTo(least);
        }
        int kind = random.nextInt(30);
        double total = least == null ? 200 : least;
        List<Double> rates = rates(stay.nights()).stream()
                .map(more -> more + total / stay.nights() / stay.rooms())
                .toList();
        StayRequest.Book book = book(
                stay,
                kind % 2 == 0 ? total : null,
                kind % 2 == 0 ? List.of() : rates,
                kind == 0,
                kind >= 22 ? Duration.ofHours(6) : null);
        Decision decision = send(book);
        if (!shadow && !book.force()) {
            assertThat(decision.reason()).as("%s", book).isEqualTo(quote.reason());
        }
        if (book.expiresIn() != null && random.nextInt(3) > 0) {
            send(new StayRequest.Confirm(Script.NETWORK, book.id(), false, Stamp.NONE));
        }
    }

    /** Its reason is the desk's, and the total for one room is the sum of the nights' floors. */
    private void checkQuote(Stay stay, StayQuote quote) {
        NavigableMap<LocalDate, StayModel.Room> wanted = new TreeMap<>();
        stay.arrival()
                .datesUntil(stay.departure())
                .forEach(night -> wanted.put(night, new StayModel.Room(stay.roomType(), stay.rooms(), 0)));
        if (stay.arrival().isBefore(today())) {
            assertThat(quote.reason()).as("%s", stay).isEqualTo(Reason.PERIOD_CLOSED);
        } else if (desk.bars(stay)) {
            assertThat(quote.reason()).as("%s", stay).isEqualTo(Reason.OVERRIDE);
        } else if (desk.houses(wanted.keySet(), "", Map.of())) {
            assertThat(quote.reason())
                    .as("%s", stay)
                    .isEqualTo(desk.houses(wanted.keySet(), "", wanted) ? null : Reason.CEILING);
        }
        if (quote.minTotal() != null && stay.rooms() == 1) {
            long cents = wanted.keySet().stream()
                    .map(night -> Availability.of(rules, books.ledger(), night.toString(), Stamp.NONE, now))
                    .mapToLong(night -> Math.round(100 * StayQuote.floor(night, TYPES.indexOf(stay.roomType()))))
                    .sum();
            assertThat(quote.minTotal()).as("%s", stay).isEqualTo(cents / 100.0);
        }
    }

    private StayRequest.Book book(Stay stay, Double total, List<Double> rates, boolean force, Duration expiresIn) {
        return new StayRequest.Book(
                Script.NETWORK,
                "s" + sent.size(),
                new StayRequest.Details(
                        stay.roomType(), stay.arrival(), stay.nights(), stay.rooms(), null, total, rates),
                force,
                expiresIn,
                stamp());
    }

    private Decision send(StayRequest request) {
        sent.add(request);
        Decision decision = decide(request);
        if (request instanceof StayRequest.Confirm && decision.reason() == Reason.OVERRIDE) {
            desk.of(request.id()).clear();
        } else if (decision.reason() == null && !decision.repeat()) {
            if (desk.of(request.id()).lowerKey(today()) != null) {
                see("in the house");
            }
            desk.enter(request, today());
            NavigableMap<LocalDate, StayModel.Room> nights = desk.of(request.id());
            if (!nights.isEmpty()) {
                assertThat(List.of(decision.stay().arrival(), decision.stay().nights()))
                        .isEqualTo(List.of(nights.firstKey(), nights.size()));
            }
        }
        return decision;
    }

    private Decision decide(Request request) {
        expire();
        if (request instanceof Request.Close) {
            books.ledger().holdsIn(request.period()).forEach(hold -> expire(hold, now));
        }
        auditor.request(request);
        Decision decision = enter(request, now);
        played.add(new Played(new Script.Send(request), now, decision));
        return decision;
    }

    private void expire() {
        books.ledger().holdsDue(now).forEach(hold -> expire(hold, hold.expiresAt()));
    }

    private void expire(CheckoutHold.Key hold, Instant at) {
        enter(hold.expiry(Script.NETWORK), at);
        desk.of(hold.id()).clear();
    }

    private Decision enter(Request request, Instant at) {
        Ruling ruling = books.decide(rules, request, at);
        Decision decision = Records.readDecision(Records.write(ruling.decision()));
        auditor.decision(decision, now.toEpochMilli());
        ruling.aggregates(model, books.ledger()).forEach(auditor::aggregate);
        see(decision.type() + " " + (decision.reason() == null ? decision.outcome() : decision.reason()).word());
        return decision;
    }

    @Override
    public String toString() {
        return "seed " + seed + " from " + start;
    }
}
