package io.bookgate.audit;

import io.bookgate.audit.PeriodBooks.Holding;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks one decision against the limits and ceilings. Nothing may be sold past them, and nothing may be refused for
 * them while there is room.
 *
 * @param home the books of the decision's own period
 */
record RoomCheck(Published published, Periods periods, Findings findings, Entry entry, PeriodBooks home) {

    private Decision decision() {
        return entry.decision();
    }

    private long time() {
        return entry.time();
    }
    /** Checks a holding that is now on the books, wherever it takes more than the one that it replaces. */
    void sold(Holding holding, @Nullable Holding replaced) {
        SpaceTaken take = holding.take();
        if (take == null) {
            findings.unchecked("sales under a version of the network or its overrides that is no longer known");
            return;
        }
        SpaceTaken before = replaced == null ? null : replaced.take();
        if (replaced != null && before == null) {
            return;
        }
        boolean sameClass = replaced != null && replaced.classId().equals(holding.classId());
        if (!entry.byWeek() && (before == null || !sameClass || take.units() > before.units())) {
            checkLimit(holding, replaced);
        }
        for (String resource : holding.route()) {
            boolean heldBefore = replaced != null && replaced.route().contains(resource);
            List<Housing> housings = published.housings(resource, time());
            for (int dimension = 0; dimension < SpaceTaken.DIMENSIONS; dimension++) {
                if (take.in(dimension) <= (before != null && heldBefore ? before.in(dimension) : 0)) {
                    continue;
                }
                if (housings.stream().anyMatch(Housing::hasUpgrades)) {
                    checkHousing(holding, replaced, housings);
                } else {
                    checkCeiling(holding.books(), resource, dimension);
                }
            }
        }
    }

    /**
     * Checks that a sale does not add to the number of guests without a room. Forced bookings may have left some
     * without one already.
     */
    private void checkHousing(Holding night, @Nullable Holding replaced, List<Housing> housings) {
        PeriodBooks books = night.books();
        ToDoubleFunction<String> rooms = type -> ceiling(books, type, 0).most();
        double fewest = Double.POSITIVE_INFINITY;
        for (Housing housing : housings) {
            double now = housing.unhoused(type -> books.load(type, 0), rooms);
            double before = now == 0
                    ? 0
                    : housing.unhoused(
                            type -> books.load(type, 0) - guests(night, type) + guests(replaced, type), rooms);
            fewest = Math.min(fewest, now > before + Housing.ROUNDING ? now : 0);
        }
        if (fewest > 0) {
            findings.fault(
                    Fault.Kind.OVERSOLD,
                    decision(),
                    "on the night of " + books.id + ", room type " + Names.quote(night.classId())
                            + " and those that upgrades link with it are short of rooms by "
                            + (long) Math.ceil(fewest));
        }
    }

    private static int guests(@Nullable Holding night, String type) {
        return night != null && night.route().contains(type) ? night.quantity() : 0;
    }

    /** Checks a stay that is now among the arrivals of its first night. */
    void soldProduct(PeriodBooks night, Holding product) {
        PossibleRange limit = productLimit(night, product);
        double units = product.books().units(product.classId());
        if (limit.surelyExceededBy(units)) {
            findings.fault(
                    Fault.Kind.OVER_LIMIT,
                    decision(),
                    "product " + Names.quote(product.classId()) + " holds " + units + " against a limit of "
                            + limit.most());
        }
    }

    private PossibleRange productLimit(PeriodBooks night, Holding product) {
        String roomType = decision().parts().get(0).part().classId();
        return published.productLimit(
                periods.names(night, published), product.classId(), roomType, version(night), time());
    }

    /**
     * Checks a holding against its class's limit. While a cheaper fare of its ladder has room, only a manual limit
     * applies.
     */
    private void checkLimit(Holding holding, @Nullable Holding replaced) {
        PeriodBooks books = holding.books();
        String classId = holding.classId();
        if (version(books) == Published.UNKNOWN_VERSION) {
            if (published.everLimits(classId)) {
                findings.unchecked("limits of parts in another period than their booking's");
            }
        } else if (!published.knows(periods.names(books, published), version(books), time())) {
            findings.unchecked("limits of sales whose controls have been compacted away or lost");
        }
        // What a booking had before its amendment still fits, whatever the limit of that class has become.
        boolean undercut = published.cheaperThan(classId, time()).stream()
                .anyMatch(cheaper -> !limit(books, cheaper).surelyExceededBy(books.units(cheaper) + holding.quantity())
                        || (replaced != null && replaced.classId().equals(cheaper)));
        PossibleRange limit =
                undercut ? published.limit(periods.names(books, published), classId, 0, time()) : limit(books, classId);
        double units = books.units(classId);
        if (limit.surelyExceededBy(units)) {
            findings.fault(
                    Fault.Kind.OVER_LIMIT,
                    decision(),
                    "class " + Names.quote(classId) + " holds " + units + " against a limit of " + limit.most());
        }
    }

    private void checkCeiling(PeriodBooks books, String resource, int dimension) {
        PossibleRange ceiling = ceiling(books, resource, dimension);
        double load = books.load(resource, dimension);
        if (ceiling.surelyExceededBy(load)) {
            findings.fault(
                    Fault.Kind.OVERSOLD,
                    decision(),
                    "resource " + Names.quote(resource) + " holds " + load + " against a ceiling of " + ceiling.most());
        }
    }

    /** Checks a confirmation that was refused because sales had been stopped. */
    void checkStopped(List<Holding> held) {
        boolean mayBeStopped = held.stream()
                .anyMatch(part -> published
                                .stopped(periods.names(part.books(), published), time())
                                .contains(true)
                        || published.nights(part.books().id, part.classId(), time()).stream()
                                .anyMatch(Overrides.Night::stopsSales));
        if (!mayBeStopped && published.isComplete(time())) {
            findings.fault(Fault.Kind.WRONG_HOLD, decision(), "refused as stopped, though nothing had stopped it");
        }
    }

    void checkFare(Part part) {
        Part.Choice choice = part.choice();
        Double fare = part.fare();
        if (choice != null
                && (fare == null || fare > choice.maxFare())
                && decision().advice() == null) {
            findings.fault(
                    Fault.Kind.OVER_MAX_FARE,
                    decision(),
                    "sold at " + fare + " against a maxFare of " + choice.maxFare());
        }
    }

    void checkScheduled(PeriodBooks books) {
        if (published.isUnscheduled(books.id, time())) {
            findings.fault(Fault.Kind.WRONG_PERIOD, decision(), "the schedule has no period " + books.id);
        }
    }

    void checkOneId(PeriodBooks books) {
        PeriodBooks twin = books.sold ? null : periods.soldTwin(books);
        if (twin != null) {
            findings.fault(
                    Fault.Kind.TWO_IDS,
                    decision(),
                    books.id + " is the same period as " + twin.id + ", and each has sold its space");
        }
        books.sold = true;
    }

    /** Checks a refusal for lack of room. This is what shows that a cancellation did free its space. */
    void refusedAtCeiling(List<Holding> parts) {
        if (allHold(parts, (part, take) -> take.routes().stream().anyMatch(route -> fits(part.books(), take, route)))) {
            findings.fault(Fault.Kind.SPACE_LOST, decision(), "refused at the ceiling, though a route had room");
        }
    }

    /** Checks a refusal for a limit or an override. {@code product} is null unless the booking is a stay. */
    void refusedAtLimit(List<Holding> parts, @Nullable Holding product) {
        // In a hotel, this reason can only mean an override, whichever controls a night has.
        boolean byHand = product != null && decision().reason() == Reason.OVERRIDE;
        boolean classesHadRoom = allHold(
                parts,
                (part, take) -> published
                        .limit(
                                periods.names(part.books(), published),
                                part.classId(),
                                byHand ? 0 : version(part.books()),
                                time())
                        .surelyHolds(part.books().units(part.classId()) + take.units()));
        if (classesHadRoom
                && (product == null
                        || byHand
                        || productLimit(parts.get(0).books(), product)
                                .surelyHolds(product.books().units(product.classId()) + product.quantity()))) {
            findings.fault(
                    Fault.Kind.SPACE_LOST,
                    decision(),
                    byHand
                            ? "refused for an override, though none forbade it"
                            : "refused at the limit, though the class had room");
        }
    }

    /**
     * Whether all parts surely have room by some test. It is false if any share a period, since they may compete for
     * the same space.
     */
    private static boolean allHold(List<Holding> parts, BiPredicate<Holding, SpaceTaken> hasRoom) {
        return !parts.isEmpty()
                && parts.stream().map(Holding::books).distinct().count() == parts.size()
                && parts.stream()
                        .allMatch(part ->
                                part.take() != null && part.books().measured && hasRoom.test(part, part.take()));
    }

    /** Whether all guests of a night surely have whole rooms, after adding {@code more} guests of one type. */
    private boolean houses(Housing housing, PeriodBooks books, String resource, double more) {
        return housing.unhoused(
                        type -> books.load(type, 0) + (type.equals(resource) ? more : 0),
                        type -> Math.floor(ceiling(books, type, 0).least()))
                == 0;
    }

    private boolean fits(PeriodBooks books, SpaceTaken take, List<String> route) {
        for (String resource : route) {
            List<Housing> housings = published.housings(resource, time());
            if (housings.stream().anyMatch(Housing::hasUpgrades)) {
                return housings.stream().allMatch(housing -> houses(housing, books, resource, take.weight()));
            }
            for (int dimension = 0; dimension < SpaceTaken.DIMENSIONS; dimension++) {
                if (take.in(dimension) > 0
                        && !ceiling(books, resource, dimension)
                                .surelyHolds(books.load(resource, dimension) + take.in(dimension))) {
                    return false;
                }
            }
        }
        return true;
    }

    private PossibleRange limit(PeriodBooks books, String classId) {
        return published.limit(periods.names(books, published), classId, version(books), time());
    }

    private PossibleRange ceiling(PeriodBooks books, String resource, int dimension) {
        return published.ceiling(periods.names(books, published), resource, dimension, version(books), time());
    }

    private long version(PeriodBooks books) {
        return books.equals(home) ? decision().limitsVersion() : Published.UNKNOWN_VERSION;
    }
}
