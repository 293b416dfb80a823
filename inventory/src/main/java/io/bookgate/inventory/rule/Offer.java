package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What some parts would take and cost together. Each sees the parts before it on the books.
 *
 * @param refusal why they would be refused even if their fares paid the price
 * @param value their fares
 */
record Offer(List<Allocation> allocations, @Nullable Reason refusal, double value, double price) {
    static Offer of(Posting posting, List<Part> parts) {
        LedgerDraft trial = posting.trial();
        List<Allocation> allocations = new ArrayList<>(parts.size());
        Reason refusal = null;
        double value = 0;
        double price = 0;
        for (Part asked : parts) {
            FareChoice choice = posting.choose(trial, asked);
            Part part = choice.part();
            Claim claim = posting.claim(part);
            Reason own = posting.terms(part).place(posting.books(trial, part), claim);
            own = own == null && !choice.open() ? Reason.BID_PRICE : own;
            if (own != null && (refusal == null || own.precedes(refusal))) {
                refusal = own;
                posting.figures().refused(own, posting.terms(part), claim);
            }
            value += claim.value;
            price += claim.price;
            Allocation allocation = posting.allocation(part, claim);
            allocations.add(allocation);
            if (allocations.size() < parts.size()) {
                posting.exchange(trial, null, allocation);
            }
        }
        return new Offer(allocations, refusal, value, price);
    }
}
