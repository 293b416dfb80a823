package io.bookgate.analysis.outlook;

import io.bookgate.inventory.terms.LedgerBooks;
import io.bookgate.inventory.terms.Neighbours;
import io.bookgate.inventory.terms.Neighbours.Neighbour;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says what a ladder's neighbours do to its fares. */
final class NeighbourEffect {
    /** The neighbours are given as the reason for a closed fare only if this share of its customers come from them. */
    private static final double WORTH_NAMING = 0.1;

    private final PeriodOutlook outlook;
    private final Neighbours neighbours;
    private final LedgerBooks books;
    private final int ladder;
    private final List<Neighbour> selling = new ArrayList<>();
    private final List<String> stopped = new ArrayList<>();
    private final List<String> soldOut = new ArrayList<>();

    NeighbourEffect(PeriodOutlook outlook, int ladder) {
        this.outlook = outlook;
        this.ladder = ladder;
        neighbours = outlook.rules().neighboursOf(outlook.books().period());
        books = new LedgerBooks(
                outlook.rules(), outlook.books(), outlook.books().period());
        for (Neighbour each : neighbours.of(ladder)) {
            if (books.isGone(each)) {
                (outlook.rules().termsFor(each.period()).isStopped(each.ladder()) ? stopped : soldOut).add(name(each));
            } else if (!outlook.books().status(each.period()).closed()) {
                selling.add(each);
            }
        }
    }

    /** A sentence on the extra demand from neighbours that are stopped or sold out; empty if there are none. */
    Optional<String> pressure() {
        List<String> causes = new ArrayList<>();
        if (!soldOut.isEmpty()) {
            causes.add(are(soldOut, "sold out"));
        }
        if (!stopped.isEmpty()) {
            causes.add(are(stopped, "stopped"));
        }
        return causes.isEmpty()
                ? Optional.empty()
                : Optional.of("Demand is expected to be %s above the usual, because %s."
                        .formatted(Wording.percent(books.pressure(ladder) - 1), String.join(" and ", causes)));
    }

    private static String are(List<String> names, String state) {
        return Wording.listed(names, "and") + (names.size() == 1 ? " is " : " are ") + state;
    }

    /**
     * A sentence on how many of a cheaper fare's extra customers would come from the neighbours, by the nested logit's
     * diversion ratio. It is empty if they are few.
     */
    Optional<String> diversion() {
        double own =
                1 - neighbours.of(ladder).stream().mapToDouble(Neighbour::share).sum();
        double share =
                own / (own + selling.stream().mapToDouble(Neighbour::share).sum());
        double closeness = neighbours.closeness(ladder);
        double diverted = MovingSales.share(closeness, share);
        return diverted >= WORTH_NAMING
                ? Optional.of("About %s of the customers that it would add would otherwise buy %s."
                        .formatted(
                                Wording.percent(diverted),
                                Wording.listed(selling.stream().map(this::name).toList(), "or")))
                : Optional.empty();
    }

    private String name(Neighbour neighbour) {
        String id = outlook.model().ladders().id(neighbour.ladder());
        LocalTime time = neighbour.time();
        return time == null ? id : (neighbour.ladder() == ladder ? "" : id + " on ") + "the " + time;
    }
}
