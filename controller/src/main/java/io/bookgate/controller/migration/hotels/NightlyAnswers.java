package io.bookgate.controller.migration.hotels;

import io.bookgate.controller.migration.WeeklyCurves;
import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.migration.FormerDecisions;
import io.bookgate.schemas.migration.Weeks;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Converts a stay's stored answers from weeks to nights. */
final class NightlyAnswers {
    private NightlyAnswers() {}

    /** Whether an amendment only stood for a cancellation or a no-show that cut a stay short. */
    static boolean isCut(String changeId) {
        return changeId.equals(FormerDecisions.BY_CANCELLATION) || changeId.equals(FormerDecisions.BY_NO_SHOW);
    }

    static Amendment of(Amendment weekly) {
        Request.Change change = weekly.change();
        return new Amendment(
                change.parts().isEmpty() ? change : Request.Change.to(Weeks.byNight(change.parts()), change.force()),
                of(weekly.answer()));
    }

    /**
     * The booking with its run.
     *
     * @param amended the answers to its own amendments
     * @param cut whether it was cut short. It then still counts as the stay that it was
     */
    static Booking of(Booking weekly, List<Answer> amended, boolean cut, Function<List<Part>, Stretch> runs) {
        List<Allocation> allocations =
                weekly.allocations().stream().flatMap(NightlyAnswers::of).toList();
        List<Part> held = Allocation.parts(allocations);
        Answer booked = weekly.booked() == null ? null : of(weekly.booked());
        Answer cancelled = weekly.cancelled() == null ? null : of(weekly.cancelled());
        List<Part> whole = held;
        if (cut && !held.isEmpty()) {
            whole = beforeCut(held, Stream.concat(Stream.ofNullable(weekly.booked()), amended.stream()));
            if (cancelled != null && cancelled.reason() == null) {
                cancelled = with(cancelled, whole.subList(held.size(), whole.size()));
            }
        }
        CheckoutHold hold = weekly.hold();
        return new Booking(
                booked,
                cancelled,
                allocations,
                weekly.noShow(),
                hold == null || weekly.booked() == null
                        ? hold
                        : of(hold, weekly.booked().plainParts()),
                held.isEmpty() ? null : runs.apply(whole));
    }

    /**
     * The nights of a stay before it was cut short. The store does not say which amendment was the last, so this takes
     * the longest accepted stay with the same arrival.
     */
    private static List<Part> beforeCut(List<Part> kept, Stream<Answer> answers) {
        return answers.filter(answer -> answer.reason() == null)
                .map(answer -> Weeks.byNight(answer.plainParts()))
                .filter(nights -> nights.size() > kept.size()
                        && nights.get(0).period().equals(kept.get(0).period()))
                .max(Comparator.comparingInt(List::size))
                .map(nights -> Stream.concat(kept.stream(), nights.stream().skip(kept.size()))
                        .toList())
                .orElse(kept);
    }

    private static Answer of(Answer weekly) {
        return with(weekly, Weeks.byNight(weekly.plainParts()));
    }

    private static Answer with(Answer answer, List<Part> nights) {
        return new Answer(
                nights.stream()
                        .map(night -> new Decision.Routed(night, null, null))
                        .toList(),
                answer.reason(),
                answer.limitsVersion());
    }

    private static Stream<Allocation> of(Allocation weekly) {
        List<Part> nights = Weeks.byNight(List.of(weekly.part()));
        return nights.stream()
                .map(night -> new Allocation(
                        night,
                        List.of(night.classId()),
                        weekly.units(),
                        weekly.weight(),
                        0,
                        weekly.fares() / nights.size()));
    }

    private static CheckoutHold of(CheckoutHold weekly, List<Part> parts) {
        List<Integer> spans = new ArrayList<>();
        for (int i = 0; i < weekly.spans().size(); i++) {
            for (Part night : Weeks.byNight(List.of(parts.get(i)))) {
                spans.add(WeeklyCurves.span(
                        LocalDate.parse(night.period()), weekly.spans().get(i)));
            }
        }
        return new CheckoutHold(weekly.state(), weekly.expiresAt(), spans);
    }
}
