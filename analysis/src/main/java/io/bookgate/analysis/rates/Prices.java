package io.bookgate.analysis.rates;

import io.bookgate.analysis.books.DateRange;
import java.time.Instant;
import io.bookgate.inventory.ledger.Ledger;
import java.time.LocalDate;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.inventory.terms.Rulebook;
/** The rates to recommend for some nights. */
public final class Prices {
    private final Rulebook rules;

    /** What to ask for one room type on one night. */
    public record Price(double rate, double usualRate, int minNights, boolean closedToArrival, boolean stopSale, double demandAtRate, String reason) {}

    private Prices(Rulebook rules) {
        this.rules = rules;
    }

    public static DateRange needed(DateRange nights) {
        return nights;
    }

    public static Prices of(Rulebook rules, Ledger books, DateRange nights, PostedRates posted, Instant now) {
        return new Prices(rules);
    }

    public Price of(LocalDate night, int roomType) {
        double usual = rules.model().fare(roomType);
        return new Price(usual, usual, 1, false, false, 1, "The usual rate.");
    }

    public String describeResponse() {
        return "Nothing is known of how guests answer to price.";
    }
}
