package io.bookgate.controller.metrics;

import io.bookgate.analysis.books.PeriodOrder;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.controller.query.GateReader;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.watch.LadderOffers;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** By ladder, the cheapest open fare in the next of a network's open periods. A ladder with none is left out. */
record FaresOnOffer(Map<String, Double> fares) {
    private static final FaresOnOffer NONE = new FaresOnOffer(Map.of());

    /** Takes the first {@code quota} ladders. */
    static FaresOnOffer read(GateReader reader, Network network, List<String> open, int quota, Instant now) {
        if (network.ladders().isEmpty()) {
            return NONE;
        }
        return open.stream()
                .filter(period -> !hasEnded(network, period, now))
                .min(PeriodOrder::compare)
                .flatMap(period -> reader.period(network.id(), period))
                .map(sale -> of(sale.snapshot().rulebook(), sale.period(), quota, now))
                .orElse(NONE);
    }

    private static boolean hasEnded(Network network, String period, Instant now) {
        PeriodDate date = PeriodDate.of(period, network.timeZone());
        return date != null && date.end().toInstant().isBefore(now);
    }

    private static FaresOnOffer of(Rulebook rules, PeriodView books, int quota, Instant now) {
        TimeLeft left = LadderOffers.present(rules, books, books.period(), now);
        Stamp stamp = left.isKnown()
                ? Stamp.ofDaysBefore(left.wholeDays() ? Math.floor(left.days()) : left.days())
                : Stamp.NONE;
        Availability available = Availability.of(rules, books, books.period(), stamp, now);
        NetworkModel model = rules.termsFor(books.period()).model();
        Map<String, Double> fares = new HashMap<>();
        for (int ladder = 0; ladder < Math.min(quota, model.ladders().count()); ladder++) {
            int c = available.cheapestOpen(ladder, 1);
            if (c >= 0) {
                fares.put(model.ladders().id(ladder), model.fare(c));
            }
        }
        return new FaresOnOffer(fares);
    }

    void addTo(Samples samples, String network) {
        fares.forEach((ladder, fare) -> samples.add(Series.LADDER_FARE_ON_OFFER, fare, network, ladder));
    }
}
