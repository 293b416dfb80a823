package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.Customer;
import io.bookgate.history.bookings.History;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers a model's customers into an {@link Audience}. */
final class DrawnCustomers {
    private final History history;
    private final List<Customer> buyers = new ArrayList<>();
    private final List<Customer> others = new ArrayList<>();
    private final Map<Integer, Chooser> choosers = new HashMap<>();

    DrawnCustomers(History history) {
        this.history = history;
    }

    /** Adds a customer who really bought, and who replaces their row of the history. */
    void addBuyer(Customer buyer) {
        buyers.add(buyer);
    }

    /** Adds a customer on a new row, and returns that row's number. */
    int add(Customer other) {
        others.add(other);
        return history.rows() + others.size() - 1;
    }

    void add(Chooser chooser) {
        chooser.rows().forEach(row -> choosers.put(row, chooser));
    }

    Audience audience() {
        return new Audience(history.withCustomers(buyers, others), choosers);
    }
}
