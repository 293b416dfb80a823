package io.bookgate.analysis.steering;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.report.PeriodReport;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.network.Words;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.SettingPaths;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Applies patches to overrides, and refuses a result that is not valid. A patch is a function from the current
 * overrides to the wanted ones. Each result records who changed its settings, and one with no setting means that the
 * overrides are removed.
 */
public final class OverrideEdits {
    private final BooksReader books;
    private final NetworkView snapshot;
    private final @Nullable String author;
    private final Instant now;

    /** The network has no such period, or none in a range. */
    public static final class NoSuchPeriod extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NoSuchPeriod(String message) {
            super(message);
        }
    }

    /** The period has closed, and the change bears on sales. */
    public static final class TooLate extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooLate(Words words, String period) {
            super(Character.toUpperCase(words.period().charAt(0))
                    + words.period().substring(1) + " " + period
                    + " has closed, so overrides would change nothing. Only learn and demandFactor can still be set.");
        }
    }

    /**
     * The result of patching many periods: each one's new state, the periods skipped as closed, and the overrides to
     * publish.
     */
    public record Changes(List<Changed> periods, List<String> skipped, List<Overrides> changed) {}

    public record Changed(
            String period, String status, @Nullable Overrides overrides) {}

    /** If the author is null, an edit is signed with the name in its own {@code by} field. */
    public OverrideEdits(BooksReader books, @Nullable String author, Instant now) {
        this.books = books;
        this.author = author;
        this.now = now;
        snapshot = books.snapshot();
    }

    /**
     * The overrides in force for a period, or for the network if the period is null. The period's id is spelled as in
     * those overrides or, if there are none, as in its books.
     */
    public Overrides standing(@Nullable String period) {
        Overrides set = snapshot.overridesOf(period);
        return set != null
                ? set
                : none(
                        period == null
                                ? null
                                : books.checkedPeriod(period).period().period());
    }

    public Overrides replace(@Nullable String period, Overrides given) {
        if (given.settings().isEmpty()) {
            throw new InputException(
                    "resources and limits are both empty, and nothing else is set. Give a setting, or DELETE the overrides.");
        }
        Overrides standing = standing(period);
        check(period, given.affectLearning() ? standing : none(null), given);
        return signed(standing, given);
    }

    public Overrides patch(@Nullable String period, UnaryOperator<Overrides> patch) {
        Overrides standing = standing(period);
        Overrides wanted = patch.apply(standing.withPeriod(period));
        check(period, standing, wanted);
        return signed(standing, wanted);
    }

    public Overrides remove(@Nullable String period) {
        return none(standing(period).period());
    }

    /**
     * The periods that a patch applies to. If there are none, it throws {@link NoSuchPeriod}, but a mistake in the
     * patch is reported first.
     */
    public List<String> periodsOf(PeriodSelection selection, UnaryOperator<Overrides> patch) {
        int most = PeriodSelection.MOST_PERIODS;
        List<String> ids = selection.in(books, null, now).limit(most + 1L).toList();
        if (ids.size() > most) {
            throw new InputException(
                    "from and to cover more than " + most + " periods. Change a shorter range at a time.");
        }
        if (ids.isEmpty()) {
            patched(none("any"), patch);
            throw new NoSuchPeriod(selection.describeEmpty(snapshot.model()));
        }
        return ids;
    }

    /** Patches each period. A closed one is skipped, unless the patch changes only settings about learning. */
    public Changes patchAll(List<String> ids, UnaryOperator<Overrides> patch) {
        Changes changes = new Changes(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (String id : ids) {
            Overrides standing = standing(id);
            Overrides wanted = patched(standing, patch);
            Sale sale = books.checkedPeriod(id);
            if (isTooLate(sale, standing, wanted)) {
                changes.skipped().add(id);
                continue;
            }
            boolean same = wanted.settings().equals(standing.settings());
            Overrides signed = same ? standing : signed(standing, wanted);
            changes.periods().add(new Changed(id, new PeriodReport(sale, now).status(), PeriodReport.ifAny(signed)));
            if (!same) {
                changes.changed().add(signed);
            }
        }
        return changes;
    }

    /** As {@link #patchAll}, for a hotel. A night that has closed or is past is skipped, whatever the patch. */
    public Changes patchNights(List<String> nights, UnaryOperator<Overrides> patch) {
        Timetable timetable = snapshot.model().timetable();
        // A mistake in the patch is reported even if every night has closed.
        patched(none("any"), patch);
        Map<Boolean, List<String>> over = nights.stream()
                .collect(Collectors.partitioningBy(night -> timetable.isOverdue(night, now)
                        || books.period(night).period().status().closed()));
        Changes changes = patchAll(over.getOrDefault(false, List.of()), patch);
        changes.skipped().addAll(over.getOrDefault(true, List.of()));
        return changes;
    }

    Overrides patched(Overrides standing, UnaryOperator<Overrides> patch) {
        Overrides wanted = patch.apply(standing);
        KnownNames.check(snapshot.model(), standing, wanted);
        return wanted;
    }

    private void check(@Nullable String period, Overrides standing, Overrides wanted) {
        KnownNames.check(snapshot.model(), standing, wanted);
        if (period != null && steersSales(standing, wanted)) {
            if (books.checkedPeriod(period).period().status().closed()) {
                throw new TooLate(snapshot.model().words(), period);
            }
            requireExisting(period);
        }
    }

    void requireExisting(String period) {
        Timetable timetable = snapshot.model().timetable();
        if (books.checkedPeriod(period).period().status() == PeriodStatus.UNOPENED
                && !timetable.of(period).exists()) {
            throw new NoSuchPeriod(timetable.describeMissing(period));
        }
    }

    static boolean isTooLate(Sale sale, Overrides standing, Overrides wanted) {
        return sale.period().status().closed() && steersSales(standing, wanted);
    }

    private static boolean steersSales(Overrides standing, Overrides wanted) {
        return !changes(standing, wanted).keySet().stream().allMatch(SettingPaths::isAboutLearning);
    }

    /** The settings that some overrides add or change, by path. */
    static Map<String, Object> changes(Overrides standing, Overrides wanted) {
        Map<String, Object> after = new HashMap<>(wanted.settings());
        after.entrySet().removeAll(standing.settings().entrySet());
        return after;
    }

    private Overrides signed(Overrides standing, Overrides wanted) {
        if (wanted.settings().isEmpty()) {
            return none(standing.period());
        }
        String by = author != null ? author : requireNonNullElse(wanted.by(), "anonymous");
        Overrides signed =
                wanted.withPeriod(standing.period()).signed(by, now.truncatedTo(ChronoUnit.MILLIS), standing);
        return DemandFactors.dated(signed, standing, books, now);
    }

    private Overrides none(@Nullable String period) {
        return Overrides.none(snapshot.network().id(), period);
    }
}
