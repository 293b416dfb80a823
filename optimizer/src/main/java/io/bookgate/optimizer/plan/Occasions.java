package io.bookgate.optimizer.plan;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Basis;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the seasons and periods that need controls of their own, beside the network's general ones. It reads no clock,
 * and takes the latest period that was learned from as the present.
 */
final class Occasions {
    /** A year and a week, in which every season and weekday comes up. */
    private static final int DAYS = 371;

    /** After so many years, dates fall on the same weekdays again. */
    private static final int CALENDAR_CYCLE = 28;

    private final Network network;
    private final Timetable timetable;
    private final Learner learner;
    private final Basis shared;
    private final Map<Scope, Occasion> found = new LinkedHashMap<>();

    private Occasions(NetworkModel model, Learner learner, Basis shared) {
        this.learner = learner;
        this.shared = shared;
        network = model.network();
        timetable = model.timetable();
    }

    /** Whether periods differ by a schedule or by their time of day. There may then be thousands of occasions. */
    static boolean followTimetable(NetworkModel model, Learner learner) {
        return model.timetable().isScheduled() || !learner.times().isEmpty();
    }

    /** The occasions of the calendar, under the network's manual limits. */
    static List<Occasion> ofCalendar(NetworkModel model, Learner learner, Basis shared) {
        Occasions occasions = new Occasions(model, learner, shared);
        boolean timetabled = followTimetable(model, learner);
        for (Learner.Outlook outlook : learner.outlooks()) {
            if (!timetabled || outlook.slot().week() == CalendarSlot.ANY) {
                occasions.add(outlook, new Timetable.Variant("", model));
            }
        }
        if (timetabled) {
            occasions.addDepartures();
            occasions.addVariants();
        }
        occasions.found.remove(Scope.NETWORK);
        return List.copyOf(occasions.found.values());
    }

    /** The occasions of periods whose overrides change what is to be solved. */
    static List<Occasion> ofOverrides(
            NetworkModel model,
            Learner learner,
            @Nullable Overrides networkWide,
            List<Overrides> all,
            Function<String, DemandFactor> factors) {
        List<Occasion> occasions = new ArrayList<>();
        for (Overrides own : all) {
            String id = own.period();
            if (id != null && !Basis.of(null, own).equals(Basis.of(null, null))) {
                Timetable.Period period = model.timetable().of(id);
                occasions.add(new Occasion(
                        own.scope(),
                        learner.outlook(period.date()),
                        period.variant(),
                        Basis.of(networkWide, own),
                        factors.apply(id)));
            }
        }
        occasions.sort(Comparator.comparing(occasion -> occasion.scope().key("")));
        return occasions;
    }

    private void add(Learner.Outlook outlook, Timetable.Variant variant) {
        found.computeIfAbsent(
                outlook.slot().scope(network, variant.name()), scope -> new Occasion(scope, outlook, variant, shared));
    }

    private void addDepartures() {
        LocalDate today = learner.latest();
        for (int ahead = 0; today != null && ahead <= DAYS; ahead++) {
            LocalDate day = today.plusDays(ahead);
            List<String> ids = timetable.isScheduled()
                    ? timetable.on(day)
                    : learner.times().stream()
                            .map(time -> day.atTime(time).toString())
                            .toList();
            for (String id : ids) {
                Timetable.Period period = timetable.of(id);
                Learner.Outlook outlook = learner.outlook(period.date());
                add(
                        ahead <= learner.daysAhead()
                                ? outlook
                                : new Learner.Outlook(outlook.slot().inAnyWeek(), day),
                        period.variant());
            }
        }
    }

    /**
     * Adds an occasion with the usual forecast for every set of capacities and fares that is still to come, however far
     * off.
     */
    private void addVariants() {
        LocalDate first = requireNonNullElse(learner.latest(), beforeAnyChange(network));
        Set<List<Boolean>> seen = new HashSet<>();
        first.datesUntil(first.plusYears(CALENDAR_CYCLE))
                .filter(day -> seen.add(network.schedule().stream()
                        .map(entry -> entry.runsOn(day))
                        .toList()))
                .flatMap(day -> timetable.on(day).stream())
                .forEach(id -> add(learner.outlook(null), timetable.of(id).variant()));
    }

    /** A year before the first full date that the schedule names. If it names none, any day will do. */
    static LocalDate beforeAnyChange(Network network) {
        return network.schedule().stream()
                .flatMap(entry -> Stream.of(
                        Stream.ofNullable(entry.from()), Stream.ofNullable(entry.to()), entry.except().stream()))
                .flatMap(days -> days)
                .filter(day -> day.length() > "MM-DD".length())
                .min(Comparator.naturalOrder())
                .map(day -> LocalDate.parse(day).minusDays(DAYS))
                .orElse(LocalDate.EPOCH);
    }
}
