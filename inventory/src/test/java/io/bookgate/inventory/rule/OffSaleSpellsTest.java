package io.bookgate.inventory.rule;

import static io.bookgate.inventory.rule.Shop.DAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.watch.OffSaleSpells;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OffSaleSpellsTest {
    private final Shop shop = Shop.airline(10, 10);

    private void book(String id, String classId, int quantity, double daysBefore) {
        shop.book(id, Stamp.ofDaysBefore(daysBefore), Part.of(DAY, classId, quantity));
    }

    private Aggregate closed() {
        shop.close();
        return shop.aggregates.get(0);
    }

    @Test
    void withNoSettingAnAggregateGivesTheTimesOffSaleAndTheRefusals() {
        shop.limited(Map.of("saver", 2));
        book("a", "saver", 2, 2.25);
        book("b", "saver", 3, 1.5);
        Aggregate aggregate = closed();
        assertThat(aggregate.demand()).containsEntry("saver", 5L);
        assertThat(aggregate.censored()).containsExactly("saver");
        assertThat(aggregate.refused()).isEqualTo(Map.of("saver", 3L));
        assertThat(aggregate.detail().get("saver").closed()).isEqualTo(Map.of(2, 0.25, 1, 1.0, 0, 1.0));
    }

    @Test
    void whereEveryRequestIsKnownToComeNothingIsWatched() {
        shop.network = shop.network.toBuilder()
                .demandObserved(Network.DemandObserved.REQUESTS)
                .build();
        book("a", "saver", 10, 2.25);
        assertThat(closed().censored()).isEmpty();
    }

    @Test
    void aClassComesBackWhenItsBidPriceFallsThoughNoRequestComes() {
        List<BidPrices.Ladder> falling = List.of(BidPrices.Ladder.flat(60), BidPrices.Ladder.flat(0));
        shop.under(new Restrictions(
                Map.of(),
                new BidPrices(List.of(30.0, 2.0), Map.of("out", falling), Map.of(), Map.of(), Map.of()),
                Map.of(),
                true));
        book("a", "flex", 1, 3.5);
        assertThat(closed().detail().get("saver").closed())
                .containsEntry(23, 1.0)
                .containsEntry(3, 1.0)
                .hasEntrySatisfying(2, share -> assertThat(share).isBetween(0.95, 1.0))
                .doesNotContainKeys(1, 0);
    }

    @Test
    void aCancellationEndsTheSpellOfEveryClassThatItMakesRoomFor() {
        book("a", "flex", 10, 5.5);
        shop.send(new Request.Cancel("coast", DAY, "a", Stamp.ofDaysBefore(4.75)));
        assertThat(closed().detail().get("through").closed()).isEqualTo(Map.of(5, 0.5, 4, 0.25));
    }

    @Test
    void withNoTimesAClassThatSoldOutIsMarkedThoughItCameBack() {
        shop.limited(Map.of("saver", 1));
        shop.send(Request.Book.of("coast", "p", "a", "saver", 1));
        shop.send(new Request.Cancel("coast", "p", "a", Stamp.NONE));
        shop.send(Request.Close.of("coast", "p"));
        assertThat(shop.aggregates.get(0).refused()).isEqualTo(Map.of("saver", 0L));
    }

    @Test
    void aHistoryThatIsForcedOntoTheBooksIsNotCensoredByTheControls() {
        shop.limited(Map.of("saver", 2));
        shop.send(new Request.Book("coast", DAY, "a", List.of(Part.of(DAY, "saver", 9)), true, Stamp.ofDaysBefore(25)));
        assertThat(closed().censored()).isEmpty();
    }

    @Test
    void aReaderSeesTheSpellThatTheLastSaleBegan() {
        book("a", "flex", 10, 5.5);
        Ledger later = OffSaleSpells.asOf(shop.rules(), shop.ledger, DAY, new TimeLeft(3, false, false, true));
        assertThat(later.tally(DAY, "saver").outage().since()).isEqualTo(5.5);
        assertThat(shop.ledger.tally(DAY, "saver").outage().ever()).isFalse();
    }

    @Test
    void aRequestWithinATickReadsNoMoreOfALargeNetworkThanOfASmallOne() {
        assertThat(readsOfASecondRequest(3_000)).isEqualTo(readsOfASecondRequest(3));
    }

    private static int readsOfASecondRequest(int classes) {
        Shop large = Shop.airline(10, 10);
        large.network = large.network.toBuilder()
                .classes(IntStream.range(0, classes)
                        .mapToObj(c -> BookingClass.of("c" + c, 50, "out"))
                        .toList())
                .build();
        large.book("a", "c1", 1);
        AtomicInteger reads = new AtomicInteger();
        Ledger counting = (Ledger) Proxy.newProxyInstance(
                Ledger.class.getClassLoader(), new Class<?>[] {Ledger.class}, (proxy, method, arguments) -> {
                    reads.incrementAndGet();
                    return method.invoke(large.ledger, arguments);
                });
        DecisionRule.decide(large.rules(), counting, Request.Book.of("coast", DAY, "b", "c2", 1), Shop.NOW);
        return reads.get();
    }
}
