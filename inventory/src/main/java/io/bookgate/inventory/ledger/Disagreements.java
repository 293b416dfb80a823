package io.bookgate.inventory.ledger;

/**
 * The requests on which Bookgate's advice differed from the old system's answer.
 *
 * @param wouldReject those that the old system accepted
 * @param wouldAccept those that it rejected
 */
public record Disagreements(long wouldReject, long wouldAccept) {
    public static final Disagreements NONE = new Disagreements(0, 0);

    public Disagreements plus(Disagreements more) {
        return new Disagreements(wouldReject + more.wouldReject, wouldAccept + more.wouldAccept);
    }
}
