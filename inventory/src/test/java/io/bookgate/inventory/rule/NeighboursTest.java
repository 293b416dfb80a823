package io.bookgate.inventory.rule;

import static io.bookgate.inventory.rule.Shop.DAY;
import static io.bookgate.inventory.rule.Shop.NOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Competition;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.OfferLog.Spell;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Three coaches of ten seats, with fares of 10, 20 and 40. The early one has three quarters of the sales and the
 * closeness is a half, so without it the others have twice their demand.
 */
class NeighboursTest {
    private static final int EARLY = 0;
    private static final int NOON = 1;
    private static final List<LocalTime> TIMES = List.of(LocalTime.of(8, 0), LocalTime.NOON, LocalTime.of(17, 0));
    private static final List<Double> SHARES = List.of(0.75, 0.125, 0.125);

    /** By load. */
    private static final List<Double> PRICES =
            List.of(0.0, 0.0, 0.0, 0.0, 15.0, 15.0, 15.0, 15.0, 30.0, 30.0, 35.0, 99.0);

    enum Layout {
        PERIODS,
        MARKET
    }

    private Layout layout;
    private Shop shop;
    private int ids;

    private static Network coaches(int count, int ceiling) {
        List<Resource> resources = new ArrayList<>();
        List<BookingClass> classes = new ArrayList<>();
        List<FareLadder> ladders = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            resources.add(Resource.of("seats" + i, 10, 0, ceiling));
            for (int fare : List.of(10, 20, 40)) {
                classes.add(BookingClass.of(fare + "-" + i, fare, "seats" + i));
            }
            ladders.add(
                    FareLadder.of("trip" + i, "10-" + i, "20-" + i, "40-" + i).withMarket("line"));
        }
        return Network.builder("line")
                .horizonDays(10)
                .closeAfter(null)
                .resources(resources)
                .classes(classes)
                .ladders(ladders)
                .build();
    }

    private void open(Layout chosen, int ceiling, Restrictions restrictions) {
        layout = chosen;
        shop = new Shop(coaches(layout == Layout.MARKET ? 3 : 1, ceiling));
        List<Competition.Alternative> all = IntStream.range(0, 3)
                .mapToObj(i -> new Competition.Alternative(
                        "trip" + ladder(i), layout == Layout.MARKET ? null : TIMES.get(i), SHARES.get(i)))
                .toList();
        shop.controls.add(
                Controls.of("line", 1, Policy.MSG, restrictions).withCompetition(List.of(new Competition(0.5, all))));
    }

    private static Restrictions prices() {
        Map<String, List<BidPrices.Ladder>> resources = new HashMap<>();
        IntStream.range(0, 3).forEach(i -> resources.put("seats" + i, List.of(new BidPrices.Ladder(0, 1, PRICES))));
        return Restrictions.ofBidPrices(new BidPrices(List.of(10.0), resources, Map.of(), Map.of(), Map.of()));
    }

    private static Restrictions limits() {
        Map<String, Integer> limits = new HashMap<>();
        IntStream.range(0, 3).forEach(i -> limits.putAll(Map.of("10-" + i, 4, "20-" + i, 3, "40-" + i, 3)));
        return Restrictions.ofLimits(limits);
    }

    private int ladder(int coach) {
        return layout == Layout.MARKET ? coach : 0;
    }

    private String period(int coach) {
        return layout == Layout.MARKET ? DAY : DAY + "T" + TIMES.get(coach);
    }

    private Part seats(int coach, int fare, int quantity) {
        return Part.of(period(coach), fare + "-" + ladder(coach), quantity);
    }

    private String sell(double daysBefore, Part... parts) {
        String id = "b" + ids++;
        assertThat(shop.book(id, Stamp.ofDaysBefore(daysBefore), parts).reason())
                .isNull();
        return id;
    }

    /** Somebody asks, and will not pay. */
    private void ask(int coach, double daysBefore) {
        shop.book(
                "b" + ids++,
                Stamp.ofDaysBefore(daysBefore),
                Part.ofLadder(period(coach), "trip" + ladder(coach), 1, 1));
    }

    /** It sells out the early coach in three parts, none of which would alone. */
    private String fillEarly(double daysBefore) {
        return sell(daysBefore, seats(EARLY, 10, 4), seats(EARLY, 20, 3), seats(EARLY, 40, 3));
    }

    private void cancel(int coach, String id, Stamp stamp) {
        shop.send(new Request.Cancel("line", period(coach), id, stamp));
    }

    private void close(String period, double daysBefore) {
        shop.send(new Request.Close("line", period, false, Stamp.ofDaysBefore(daysBefore)));
    }

    private void override(int coach, String fields) {
        String json = "{'network':'line','period':'" + period(coach) + "'," + fields + "}";
        shop.overrides.add(Records.readOverrides(json.replace('\'', '"').getBytes(UTF_8)));
    }

    private void stopEarly() {
        override(EARLY, layout == Layout.MARKET ? "'limits':{'10-0':0,'20-0':0,'40-0':0}" : "'stopSale':true");
    }

    private Availability atNoon() {
        return Availability.of(shop.rules(), shop.ledger, period(NOON), Stamp.NONE, NOW);
    }

    private double fareAtNoon() {
        return shop.rules().model().fare(atNoon().cheapestOpen(ladder(NOON), 1));
    }

    private int number(int fare) {
        return shop.rules().model().classNumber(fare + "-" + ladder(NOON));
    }

    private List<Spell> spells(String period, String classId) {
        return shop.ledger.tally(period, classId).offered().spells();
    }

    private List<Spell> spellsAtNoon(int fare) {
        return spells(period(NOON), fare + "-" + ladder(NOON));
    }

    @ParameterizedTest
    @EnumSource
    void underBidPricesAFareRisesWhileANeighbourIsGone(Layout chosen) {
        open(chosen, 10, prices());
        assertThat(fareAtNoon()).isEqualTo(10);
        stopEarly();
        // The nine seats that would be left count as four and a half, so the first is priced at a load of 4.5.
        assertThat(atNoon().bidPrice(number(10))).isEqualTo(15);
        assertThat(fareAtNoon()).isEqualTo(20);
        shop.overrides.clear();
        assertThat(fareAtNoon()).isEqualTo(10);

        sell(8.5, seats(NOON, 20, 6));
        assertThat(fareAtNoon()).isEqualTo(20);
        String party = fillEarly(6.5);
        // From 7.5 to 8.5.
        assertThat(atNoon().bidPrice(number(20))).isEqualTo(22.5);
        assertThat(fareAtNoon()).isEqualTo(40);
        cancel(EARLY, party, Stamp.ofDaysBefore(5.5));
        assertThat(fareAtNoon()).isEqualTo(20);
    }

    @ParameterizedTest
    @EnumSource
    void underLimitsTheCheapFaresShrinkAndTheDearestGetsTheirSeats(Layout chosen) {
        open(chosen, 10, limits());
        sell(8.5, seats(NOON, 10, 2));
        assertThat(fareAtNoon()).isEqualTo(10);
        stopEarly();
        assertThat(List.of(10, 20, 40))
                .map(fare -> atNoon().limit(number(fare)))
                .containsExactly(2.0, 1.0, 7.0);
        assertThat(fareAtNoon()).isEqualTo(20);
        shop.overrides.clear();
        assertThat(fareAtNoon()).isEqualTo(10);
        String party = fillEarly(6.5);
        assertThat(fareAtNoon()).isEqualTo(20);
        cancel(EARLY, party, Stamp.ofDaysBefore(5.5));
        assertThat(fareAtNoon()).isEqualTo(10);
    }

    @Test
    void aPartyPaysTheMeanPriceOfItsSeats() {
        open(Layout.PERIODS, 10, prices());
        stopEarly();
        // Nine lie from 4.5 to 9.5, at 19.5 each. Ten reach to 10, at 20.45.
        assertThat(atNoon().of(number(20))).isEqualTo(9);
        assertThat(atNoon().of(number(10))).isZero();
    }

    @Test
    void aNeighbourThatStillOverbooksIsNotSoldOut() {
        open(Layout.PERIODS, 13, prices());
        fillEarly(6.5);
        assertThat(fareAtNoon()).isEqualTo(10);
        // The eleventh seat costs 35, and the twelfth more than any fare.
        sell(6.25, seats(EARLY, 40, 1));
        assertThat(fareAtNoon()).isEqualTo(20);
    }

    @Test
    void aNeighbourIsFoundInAnySpellingAndAtItsOwnCapacity() {
        open(Layout.PERIODS, 10, prices());
        sell(6.5, Part.of(DAY + "T09:00+01:00", "10-0", 3));
        assertThat(fareAtNoon()).isEqualTo(10);
        override(EARLY, "'resources':{'seats0':{'capacity':3}}");
        assertThat(fareAtNoon()).isEqualTo(20);
    }

    @ParameterizedTest
    @EnumSource
    void theLogShowsWhenANeighbourSoldOutAndHadRoomAgain(Layout chosen) {
        open(chosen, 10, prices());
        ask(NOON, 8.5);
        cancel(EARLY, fillEarly(6.5), Stamp.ofDaysBefore(4.25));
        close(period(NOON), 0);
        assertThat(spellsAtNoon(10)).containsExactly(new Spell(10, 6.5, 10), new Spell(4.25, 0, 10));
        assertThat(spellsAtNoon(20)).containsExactly(new Spell(6.5, 4.25, 20));
    }

    @Test
    void theLogShowsWhenASoldOutNeighbourLeft() {
        open(Layout.PERIODS, 10, prices());
        ask(NOON, 8.5);
        fillEarly(6.5);
        close(period(EARLY), 0.25);
        close(period(NOON), 0);
        assertThat(spellsAtNoon(20)).containsExactly(new Spell(6.5, 0.25, 20));
    }

    @Test
    void spellsKeepTheFareThatWasOnOffer() {
        open(Layout.PERIODS, 10, prices());
        ask(NOON, 6.5);
        LadderOffers.beforeChange(shop.rules(), shop.ledger, period(NOON), NOW);
        override(NOON, "'fares':{'10-0':12}");
        close(period(NOON), 0);
        assertThat(shop.aggregates.get(0).offers().spells())
                .isEqualTo(Map.of("10-0", List.of(new Spell(10, 6.5, 10), new Spell(6.5, 0, 12))));
    }

    @Test
    void aLoadLogsNoOfferFromBeforeItWhateverItsBookingsTimes() {
        open(Layout.MARKET, 10, prices());
        String inFourDays = "2027-03-08T10:00";
        Stamp load = Stamp.NONE.withCorrelationId(Stamp.LOAD + 1);
        Stamp earlier = Stamp.ofTime(NOW.minus(Duration.ofDays(4))).withCorrelationId(Stamp.LOAD + 2);
        shop.send(new Request.Book("line", inFourDays, "A", List.of(Part.of(inFourDays, "40-0", 1)), true, earlier));
        shop.send(new Request.Book("line", inFourDays, "B", List.of(Part.of(inFourDays, "40-1", 1)), true, load));
        close(inFourDays, 0);
        assertThat(List.of("10-0", "10-1", "10-2"))
                .map(id -> spells(inFourDays, id))
                .containsOnly(List.of(new Spell(4, 0, 10)));
    }

    @Test
    void whatHasNoTimeDoesNotEndTheLogOfAPastPeriodWhoseRequestsStateTheirs() {
        open(Layout.PERIODS, 10, prices());
        String past = "2027-02-01T08:00";
        String first = sell(8.5, Part.of(past, "10-0", 1));
        Decision lost = DecisionRule.decide(
                        shop.rules(),
                        shop.ledger,
                        new Request.Book(
                                "line", past, "L", List.of(Part.of(past, "40-0", 4)), false, Stamp.ofDaysBefore(8.25)),
                        NOW)
                .decision();
        DecisionRule.restore(shop.rules(), shop.ledger, lost, NOW).applyTo(shop.ledger);
        shop.send(new Request.Cancel("line", past, first, Stamp.NONE));
        close(past, 0);
        assertThat(spells(past, "10-0")).containsExactly(new Spell(10, 8.5, 10));
        assertThat(spells(past, "20-0")).containsExactly(new Spell(8.5, 0, 20));
    }

    private static Rulebook timetable(int departures) {
        List<Competition.Alternative> all = IntStream.range(0, departures)
                .mapToObj(i -> new Competition.Alternative("trip0", time(i), 1.0 / departures))
                .toList();
        return Rulebook.of(
                new NetworkModel(coaches(1, 10)),
                List.of(Controls.of("line", 1, Policy.MSG, prices())
                        .withCompetition(List.of(new Competition(0.5, all)))));
    }

    private static LocalTime time(int departure) {
        return LocalTime.MIDNIGHT.plusMinutes(7L * departure);
    }

    @Test
    void theThreeDeparturesOnEachSideAreNeighboursAndAnUnknownTimeHasNone() {
        Rulebook rules = timetable(8);
        assertThat(rules.neighboursOf(DAY + "T00:07").periods())
                .containsExactly(DAY + "T00:00", DAY + "T00:14", DAY + "T00:21", DAY + "T00:28");
        for (int i = 0; i < 8; i++) {
            String own = DAY + "T" + time(i);
            assertThat(rules.neighboursOf(own).periods())
                    .allSatisfy(other ->
                            assertThat(rules.neighboursOf(other).periods()).contains(own));
        }
        assertThat(List.of(DAY + "T00:08", DAY, "undated"))
                .allSatisfy(id -> assertThat(rules.neighboursOf(id).of(0)).isEmpty());
    }

    @Test
    void aDecisionReadsAndWritesNoMoreWithTwoHundredDeparturesADay() {
        assertThat(entriesUsed(200, 1)).isPositive().isEqualTo(entriesUsed(8, 1));
        // The last seat has the neighbours' offers counted, for which they look at their own neighbours.
        assertThat(entriesUsed(200, 10)).isGreaterThan(entriesUsed(200, 1)).isEqualTo(entriesUsed(13, 10));
    }

    private static int entriesUsed(int departures, int seats) {
        MemoryLedger memory = new MemoryLedger();
        IntStream.range(0, departures).forEach(i -> memory.put(DAY + "T" + time(i), PeriodStatus.OPEN));
        String middle = DAY + "T" + time(departures / 2);
        Request book = new Request.Book(
                "line", middle, "A", List.of(Part.of(middle, "40-0", seats)), false, Stamp.ofDaysBefore(3.5));
        return LedgerCalls.of(timetable(departures), memory, book, NOW);
    }
}
