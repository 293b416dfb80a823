package io.bookgate.audit;

import static java.util.Objects.requireNonNullElse;

import com.carrotsearch.hppc.LongHashSet;
import io.bookgate.audit.PeriodBooks.Booking;
import io.bookgate.audit.PeriodBooks.Holding;
import io.bookgate.audit.migration.WeeklyRecords;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a decision about a stay against its entry, the nights that the stay had, and those nights' settings. */
final class StayCheck {
    private final Published published;
    private final ClosureCheck closures;
    private final Findings findings;

    /** Fingerprints of the requests that state their own time, which their decisions do not show. */
    private final LongHashSet dated = new LongHashSet();

    StayCheck(Published published, ClosureCheck closures, Findings findings) {
        this.published = published;
        this.closures = closures;
        this.findings = findings;
    }

    /** Whether the time that a request states may bear on its answer. */
    static boolean concerns(Request request) {
        return (request instanceof StayRequest.Amend || request instanceof StayRequest.NoShow)
                && (request.stamp().at() != null || request.stamp().daysBefore() != null);
    }

    void note(Request request) {
        dated.add(key(request.id(), request.changeId()));
    }

    private static long key(@Nullable String id, @Nullable String changeId) {
        return new Fingerprint().add(id).add(changeId).value();
    }

    /** An answer without an entry must be a refusal. */
    void checkUnentered(Decision answer) {
        if (answer.outcome() != Outcome.REJECTED) {
            findings.fault(Fault.Kind.WRONG_STAY, answer, "it changed nothing on the books");
        }
    }

    /** Checks that the answer given to the guest matches its entry. {@code held} is what the stay had before. */
    void checkAnswer(Decision answer, Entry entry, List<Holding> held) {
        Decision entered = entry.decision();
        if (entered.reason() != answer.reason()
                || entered.repeat() != answer.repeat()
                || !Objects.equals(entered.id(), answer.id())) {
            findings.fault(Fault.Kind.WRONG_STAY, answer, "its answer is not that of its entry");
        }
        Stay stay = answer.stay();
        List<Part> nights = entered.plainParts();
        if (stay == null || nights.isEmpty() || answer.reason() != null) {
            return;
        }
        // The answer to a cancellation that cuts a stay short gives the nights that are kept, and its entry the others.
        if (answer.outcome() == Outcome.CANCELLED
                && stay.departure().toString().equals(nights.get(0).period())) {
            if (answer.repeat() || held.size() <= nights.size()) {
                return;
            }
            nights = held.subList(0, held.size() - nights.size()).stream()
                    .map(Holding::part)
                    .toList();
        }
        if (!describes(stay, nights, entry.byWeek())) {
            findings.fault(
                    Fault.Kind.WRONG_STAY, answer, "the books have other nights, rooms or rates than its answer");
        }
    }

    private static boolean describes(Stay stay, List<Part> nights, boolean lastRateOnly) {
        Part last = nights.get(nights.size() - 1);
        if (nights.size() != stay.nights()
                || !last.classId().equals(stay.roomType())
                || last.quantity() != stay.rooms()
                || !isNear(rate(last), stay.rate())
                || (!stay.rates().isEmpty() && stay.rates().size() != stay.nights())) {
            return false;
        }
        double total = 0;
        for (int i = 0; i < nights.size(); i++) {
            Part night = nights.get(i);
            if (!night.period().equals(stay.arrival().plusDays(i).toString())
                    || !(lastRateOnly || isNear(rate(night), stay.rateOf(i)))) {
                return false;
            }
            total += night.quantity() * rate(night);
        }
        return isNear(total, stay.total());
    }

    private static double rate(Part night) {
        return requireNonNullElse(night.fare(), 0.0);
    }

    /** Whether two amounts are equal apart from the rounding in an answer. */
    static boolean isNear(double amount, double other) {
        return Math.abs(amount - other) <= 1e-5 + 1e-9 * amount;
    }

    /**
     * Checks a sale, or a change from the nights that are {@code held}, against stop sells and arrival restrictions.
     */
    void checkSale(Entry entry, List<Holding> held, List<Holding> wanted) {
        List<Holding> added = added(held, wanted);
        for (Holding night : added) {
            forbid(entry, night, Overrides.Night::stopsSales, "it was sold, though sales are stopped for ");
            if (entry.byWeek()
                    && !published
                            .stopped(List.of(WeeklyRecords.week(night.books().id)), entry.time())
                            .contains(false)) {
                findings.fault(
                        Fault.Kind.WRONG_STAY,
                        entry.decision(),
                        "it was sold, though sales are stopped for the week of " + night.books().id);
            }
        }
        if (wanted.isEmpty() || (entry.byWeek() && added.isEmpty())) {
            return;
        }
        Holding first = wanted.get(0);
        boolean arrivesAnew = held.isEmpty() || !covers(held.get(0), first);
        if (arrivesAnew) {
            forbid(entry, first, Overrides.Night::barsArrivals, "it begins on a night closed to arrivals, ");
        }
        // A guest who is in the house may leave early.
        if (arrivesAnew || (held.size() != wanted.size() && isSurelyAhead(first, entry) && !entry.byWeek())) {
            forbid(entry, first, set -> wanted.size() < set.shortestStay(), "it is below the minimum stay from ");
        }
    }

    private void forbid(Entry entry, Holding night, Predicate<Overrides.Night> forbids, String fault) {
        if (published.isComplete(entry.time()) && settings(night, entry).allMatch(forbids)) {
            findings.fault(Fault.Kind.WRONG_STAY, entry.decision(), fault + night.books().id);
        }
    }

    private Stream<Overrides.Night> settings(Holding night, Entry entry) {
        return published.nights(night.books().id, night.classId(), entry.time()).stream();
    }

    /** Whether the settings of its nights may have forbidden a new stay. */
    boolean mayBeForbidden(Entry entry, List<Holding> wanted) {
        return settings(wanted.get(0), entry).anyMatch(set -> set.barsArrivals() || wanted.size() < set.shortestStay())
                || wanted.stream().flatMap(night -> settings(night, entry)).anyMatch(Overrides.Night::stopsSales);
    }

    /** The nights of which a change takes more rooms of their type than the stay had. */
    static List<Holding> added(List<Holding> held, List<Holding> wanted) {
        return wanted.stream()
                .filter(night -> held.stream().noneMatch(old -> covers(old, night)))
                .toList();
    }

    private static boolean covers(Holding held, Holding wanted) {
        return held.books().equals(wanted.books())
                && held.classId().equals(wanted.classId())
                && held.quantity() >= wanted.quantity();
    }

    /** A cancellation frees a stay's last nights, and keeps only those that are past. */
    void checkCancellation(Entry entry, Booking stay, List<Holding> freed) {
        List<Holding> held = stay.holdings();
        int kept = stay.isHeld() ? 0 : Math.max(0, held.size() - freed.size());
        if (freed.isEmpty() || !areSame(held.subList(kept, held.size()), freed)) {
            wrongRelease(entry, "it freed something other than the stay's last nights");
        } else if (kept > 0 && !closures.mayBePast(held.get(kept - 1).books(), entry.time())) {
            wrongRelease(entry, "it kept the night of " + held.get(kept - 1).books().id + ", which is not past");
        }
    }

    /** A no-show keeps a stay's first night, those that are past and those before the day of the report. */
    void checkNoShow(Entry entry, Booking stay, List<Holding> kept) {
        List<Holding> held = stay.holdings();
        if (kept.isEmpty() || kept.size() > held.size() || !areSame(held.subList(0, kept.size()), kept)) {
            wrongRelease(entry, "it kept something other than the stay's first nights");
            return;
        }
        Holding last = kept.get(kept.size() - 1);
        if (held.stream().skip(kept.size()).anyMatch(night -> night.books().closed)) {
            findings.fault(Fault.Kind.WRONG_CLOSE, entry.decision(), "it freed a night after the close");
        } else if (kept.size() > 1 && !closures.mayBePast(last.books(), entry.time()) && daysAhead(last, entry) >= 0) {
            wrongRelease(entry, "it kept the night of " + last.books().id + ", which is not past");
        } else if (isSurelyAhead(held.get(0), entry) && !entry.byWeek()) {
            wrongRelease(entry, "the guest was not due until " + held.get(0).books().id);
        }
    }

    private static boolean areSame(List<Holding> nights, List<Holding> others) {
        return nights.size() == others.size()
                && IntStream.range(0, nights.size()).allMatch(i -> nights.get(i).isSameAs(others.get(i)));
    }

    private boolean isSurelyAhead(Holding night, Entry entry) {
        return daysAhead(night, entry) > 0 && !closures.mayBePast(night.books(), entry.time());
    }

    /** The fewest days from the day of a request to a night; below 0 if that is not known. */
    private long daysAhead(Holding night, Entry entry) {
        ZoneId zone = published.zone(entry.time());
        PeriodDate date = PeriodDate.of(night.books().id, zone);
        Decision decision = entry.decision();
        if (date == null || !entry.requestKnown() || dated.contains(key(decision.id(), decision.changeId()))) {
            return -1;
        }
        Instant latest = Instant.ofEpochMilli(closures.sentBy(entry.time()));
        return ChronoUnit.DAYS.between(LocalDate.ofInstant(latest, zone), date.date());
    }

    private void wrongRelease(Entry entry, String detail) {
        findings.fault(Fault.Kind.WRONG_RELEASE, entry.decision(), detail);
    }
}
