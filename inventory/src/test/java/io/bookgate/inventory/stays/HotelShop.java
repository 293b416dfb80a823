package io.bookgate.inventory.stays;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Ruling;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rule for a hotel "n", fed the fields of records. Single quotes stand for double ones. Days are those of March 2027. */
final class HotelShop {
    static final String CHAIN = """
            roomTypes: [{id: double, rooms: 2, rate: 100, upgradeTo: [superior]},
                        {id: superior, rooms: 1, rate: 150, upgradeTo: [suite]},
                        {id: suite, rooms: 1, rate: 250}]""";

    final MemoryLedger ledger = new MemoryLedger();
    final List<Aggregate> aggregates = new ArrayList<>();
    private final List<Overrides> overrides = new ArrayList<>();
    private final NetworkModel model;
    private List<Controls> controls = List.of();
    /** It starts on Monday, 1 March. */
    private Instant now = Instant.parse("2027-03-01T12:00:00Z");

    HotelShop(String stays) {
        this("live", stays);
    }

    HotelShop(String mode, String stays) {
        String file = "{id: n, mode: " + mode + ", stays: {" + stays + "}}";
        model = new NetworkModel(NetworkFile.parse(file.getBytes(UTF_8), "the test"));
    }

    static LocalDate date(int day) {
        return LocalDate.of(2027, 3, 1).plusDays(day - 1);
    }

    static String night(int day) {
        return date(day).toString();
    }

    /** Goes on to noon of a later day, and closes the nights before it. */
    void goTo(int day) {
        now = date(day).atTime(12, 0).toInstant(ZoneOffset.UTC);
        IntStream.range(1, day).forEach(this::close);
    }

    Decision close(int day) {
        return send("'type':'close','period':'" + night(day) + "'");
    }

    void override(int day, String fields) {
        overrides.add(Records.readOverrides(json("'period':'" + night(day) + "'," + fields)));
    }

    /** Puts controls in force for every night. */
    void control(String fields) {
        controls = List.of(Records.readControls(json("'version':1,'policy':'adaptive','overbooking':true," + fields)));
    }

    /** Bid prices by pool, followed by any other fields of theirs. */
    void price(String pools, String more) {
        control("'limits':{},'bidPrices':{'daysBefore':[365],'resources':{" + pools + "}" + more + "}");
    }

    Rulebook rules() {
        return new Rulebook(model, controls, overrides, Bounds.OPEN_PERIODS);
    }

    Decision send(String fields) {
        Ruling ruling = DecisionRule.decide(rules(), ledger, Records.readRequest(json(fields)), now);
        ruling.applyTo(ledger);
        aggregates.addAll(ruling.aggregates(model, ledger));
        return ruling.decision();
    }

    Decision stay(String type, String id, String more) {
        return send("'type':'" + type + "','id':'" + id + "'" + more);
    }

    Decision book(String id, String roomType, int arrival, int nights, String more) {
        return stay(
                "stay",
                id,
                ",'roomType':'" + roomType + "','arrival':'" + night(arrival) + "','nights':" + nights + more);
    }

    Decision amend(String id, String changeId, String fields) {
        return stay("stay-amend", id, ",'changeId':'" + changeId + "'," + fields);
    }

    StayQuote quote(String roomType, int arrival, int nights, int rooms) {
        return StayQuote.of(rules(), ledger, Stay.atRate(roomType, date(arrival), nights, rooms, 0), now);
    }

    Availability availability(int day) {
        return Availability.of(rules(), ledger, night(day), Stamp.NONE, now);
    }

    /** By room type, in the file's order. */
    List<Double> floors(int day) {
        return IntStream.range(0, model.classes())
                .mapToObj(type -> StayQuote.floor(availability(day), type))
                .toList();
    }

    /** By room type, how many more could be sold. */
    List<Integer> room(int day) {
        return IntStream.range(0, model.classes())
                .mapToObj(type -> (int) availability(day).room(type))
                .toList();
    }

    /** By room type, the guests who have to be housed in a better one. */
    double[] upgrades(int day) {
        Terms terms = rules().termsFor(night(day));
        return model.upgrades()
                .seat(new LedgerBooks(rules(), ledger, night(day))::load, terms.model()::capacity)
                .upgraded();
    }

    /** By night, from the first to the last. */
    List<Integer> sold(String roomType, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(day -> (int) ledger.load(night(day), roomType).weight())
                .toList();
    }

    /** By night, what those who come will pay. */
    List<Double> money(String roomType, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(day -> ledger.tally(night(day), roomType).fares())
                .map(fares -> fares.accepted() - fares.absent())
                .toList();
    }

    private static byte[] json(String fields) {
        return ("{'network':'n'," + fields + "}").replace('\'', '"').getBytes(UTF_8);
    }
}
