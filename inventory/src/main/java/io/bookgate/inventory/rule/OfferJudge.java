package io.bookgate.inventory.rule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.LedgerDraft;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a shop's report of what the old system offers. No answer is stored. A report is answered as a repeat if it is
 * out of date or changes nothing.
 */
final class OfferJudge {
    private OfferJudge() {}

    static Decision report(Lookup lookup, PeriodChecks checks, Request.Offer offer) {
        Decision refusal = refuse(lookup, checks, offer);
        if (refusal != null) {
            return refusal;
        }
        NetworkModel model = lookup.rules().termsFor(offer.period()).model();
        List<BookingClass> steps = Arrays.stream(
                        model.ladders().classes(model.ladders().number(offer.ladder())))
                .mapToObj(model::bookingClass)
                .toList();
        Part offered = steps.stream()
                .filter(step -> isMeant(step, offer))
                .findFirst()
                .map(step -> Part.of(offer.period(), step.id(), 1).at(requireNonNullElse(offer.fare(), step.fare())))
                .orElse(null);
        if (offered == null && !offer.closed()) {
            return lookup.refuse(Reason.UNKNOWN_CLASS, describeMissing(offer, steps));
        }
        Answer answer = new Answer(Decisions.unrouted(Stream.ofNullable(offered).toList()), null, lookup.version());
        boolean news = lookup.watch(new LedgerDraft(lookup.ledger())).reported(offer.ladder(), offered);
        return news ? Decisions.first(offer, answer) : Decisions.repeat(offer, answer, false);
    }

    private static @Nullable Decision refuse(Lookup lookup, PeriodChecks checks, Request.Offer offer) {
        Network network = lookup.rules().network();
        if (network.mode() == Network.Mode.LIVE) {
            return lookup.refuse(
                    Reason.INVALID,
                    "An offer is reported, but the network is live and Bookgate sets the fares."
                            + " Stop sending offers, or set mode: shadow.");
        } else if (lookup.status().closed()) {
            return lookup.refuse(Reason.PERIOD_CLOSED, null);
        } else if (lookup.model().ladders().number(offer.ladder()) < 0) {
            List<String> ladders =
                    network.ladders().stream().map(FareLadder::id).toList();
            return lookup.refuse(
                    Reason.UNKNOWN_CLASS,
                    "The network has no ladder " + Names.quote(offer.ladder()) + ". "
                            + (ladders.isEmpty() ? "Add it under ladders." : Names.suggest(offer.ladder(), ladders)));
        } else if (Double.isNaN(lookup.daysBefore(offer.period()))) {
            return lookup.refuse(
                    Reason.INVALID,
                    "period is " + Names.quote(offer.period())
                            + ", which is no date, so the offer has no time. Give daysBefore.");
        }
        return checks.refuseTooMany(List.of(offer.period()));
    }

    private static boolean isMeant(BookingClass step, Request.Offer offer) {
        Double fare = offer.fare();
        return offer.classId() != null ? step.id().equals(offer.classId()) : fare != null && fare == step.fare();
    }

    private static String describeMissing(Request.Offer offer, List<BookingClass> steps) {
        String lacks = "The ladder " + Names.quote(offer.ladder()) + " has no class ";
        String classId = offer.classId();
        if (classId != null) {
            return lacks + Names.quote(classId) + ". "
                    + Names.suggest(
                            classId, steps.stream().map(BookingClass::id).toList());
        }
        return lacks + "at the fare " + plain(requireNonNull(offer.fare())) + ". Give class as well, or use one of "
                + steps.stream().map(step -> plain(step.fare())).collect(Collectors.joining(", ")) + ".";
    }

    private static String plain(double fare) {
        return BigDecimal.valueOf(fare).stripTrailingZeros().toPlainString();
    }
}
