package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A record on the requests topic. Later releases may add kinds. */
public sealed interface Request
        permits Request.Book,
                Request.Cancel,
                Request.Amend,
                Request.NoShow,
                Request.Close,
                Request.Offer,
                Request.Past,
                Request.Invalid,
                HoldRequest,
                StayRequest {
    /** The {@code type} field. */
    String type();

    String network();

    String period();

    Stamp stamp();

    /** The booking that it is about, or an offer's ladder; null if it is about neither. */
    default @Nullable String id() {
        return null;
    }

    /** The id that distinguishes this request from other changes to the same booking; null if it needs none. */
    default @Nullable String changeId() {
        return null;
    }

    /** The parts that it asks for; empty unless it is a new booking or hold, or an amendment that gives them all. */
    default List<Part> parts() {
        return List.of();
    }

    /** Whether the request must be accepted regardless of the controls, the ceilings and the time. */
    default boolean force() {
        return false;
    }

    Request withStamp(Stamp other);

    /** The same request with each period's id replaced: its own first, then those of any parts. */
    Request withPeriods(UnaryOperator<String> replace);

    /**
     * Books all of its parts or none. The booking is identified by {@code period} and {@code id}, even if its parts are
     * in other periods.
     *
     * @param force accept it whatever the controls and ceilings say: it was sold elsewhere
     */
    record Book(String network, String period, String id, List<Part> parts, boolean force, Stamp stamp)
            implements Request {
        public Book {
            Require.booking(network, period, id);
            Require.count("parts", parts.size(), 1, Bounds.NIGHTS);
            parts = checked(parts, force);
        }

        /** A plain booking of one class. */
        public static Book of(String network, String period, String id, String classId, int quantity) {
            return new Book(network, period, id, List.of(Part.of(period, classId, quantity)), false, Stamp.NONE);
        }

        @Override
        public String type() {
            return "book";
        }

        @Override
        public Book withStamp(Stamp other) {
            return new Book(network, period, id, parts, force, other);
        }

        @Override
        public Book withPeriods(UnaryOperator<String> replace) {
            return new Book(network, replace.apply(period), id, respelled(parts, replace), force, stamp);
        }
    }

    /** Gives a booking's space back. */
    record Cancel(String network, String period, String id, Stamp stamp) implements Request {
        public Cancel {
            Require.booking(network, period, id);
        }

        @Override
        public String type() {
            return "cancel";
        }

        @Override
        public Cancel withStamp(Stamp other) {
            return new Cancel(network, period, id, other);
        }

        @Override
        public Cancel withPeriods(UnaryOperator<String> replace) {
            return new Cancel(network, replace.apply(period), id, stamp);
        }
    }

    /** Changes a booking. Fields that are null stay as they are. */
    record Amend(
            String network,
            String period,
            String id,
            String changeId,
            @JsonUnwrapped Change change,
            Stamp stamp) implements Request {
        public Amend {
            Require.booking(network, period, id);
            Require.text("changeId", changeId);
        }

        @Override
        public String type() {
            return "amend";
        }

        @Override
        public boolean force() {
            return change.force();
        }

        @Override
        public Amend withStamp(Stamp other) {
            return new Amend(network, period, id, changeId, change, other);
        }

        @Override
        public Amend withPeriods(UnaryOperator<String> replace) {
            String own = replace.apply(period);
            return new Amend(
                    network,
                    own,
                    id,
                    changeId,
                    parts().isEmpty() ? change : Change.to(respelled(parts(), replace), change.force()),
                    stamp);
        }

        @Override
        public List<Part> parts() {
            return change.parts();
        }
    }

    /**
     * The new values that an amendment gives; written as fields of the request itself.
     *
     * @param parts given instead of the other values: all the parts that the booking is to have, in any periods
     * @param force take those parts whatever the controls and ceilings say
     */
    record Change(
            @JsonProperty("class") @Nullable String classId,
            @Nullable Integer quantity,
            @Nullable Double fare,
            @Nullable Double weight,
            @Nullable Double volume,
            List<Part> parts,
            boolean force) {
        /** A change that replaces all parts of a booking. */
        public static Change to(List<Part> parts, boolean force) {
            Require.count("parts", parts.size(), 1, Bounds.NIGHTS);
            return new Change(null, null, null, null, null, parts, force);
        }

        public Change {
            boolean noValue = classId == null && quantity == null && fare == null && weight == null && volume == null;
            if (noValue == parts.isEmpty()) {
                throw new InputException(
                        noValue
                                ? "class, quantity, fare, weight and volume are all missing. Give the ones that change, or parts."
                                : "parts is given beside other values. Give those inside each part.");
            }
            if (force && parts.isEmpty()) {
                throw new InputException(
                        "force is given without parts. Give all that the booking is to hold as parts.");
            }
            Require.count("parts", parts.size(), 0, Bounds.NIGHTS);
            parts = checked(parts, force);
            Require.text("class", classId);
            if (quantity != null) {
                Require.between("quantity", quantity, 1, Bounds.QUANTITY);
            }
            Require.amount("fare", fare);
            Require.amount("weight", weight);
            Require.amount("volume", volume);
        }
    }

    /** Reports, before or after the close, that a booking did not arrive. It frees no space. */
    record NoShow(String network, String period, String id, Stamp stamp) implements Request {
        public NoShow {
            Require.booking(network, period, id);
        }

        @Override
        public String type() {
            return "no-show";
        }

        @Override
        public NoShow withStamp(Stamp other) {
            return new NoShow(network, period, id, other);
        }

        @Override
        public NoShow withPeriods(UnaryOperator<String> replace) {
            return new NoShow(network, replace.apply(period), id, stamp);
        }
    }

    /**
     * Ends a period's sales.
     *
     * @param showUpsKnown whoever is not reported as a no-show has arrived; the first such report implies it
     */
    record Close(String network, String period, boolean showUpsKnown, Stamp stamp) implements Request {
        public Close {
            Require.key("network", network);
            Require.period(period);
        }

        /** A plain close. */
        public static Close of(String network, String period) {
            return new Close(network, period, false, Stamp.NONE);
        }

        @Override
        public String type() {
            return "close";
        }

        @Override
        public Close withStamp(Stamp other) {
            return new Close(network, period, showUpsKnown, other);
        }

        @Override
        public Close withPeriods(UnaryOperator<String> replace) {
            return new Close(network, replace.apply(period), showUpsKnown, stamp);
        }
    }

    /**
     * Reports, in shadow mode, the cheapest fare of a ladder that the old system offers from now on.
     *
     * @param classId null for the ladder's class at that fare
     * @param fare null for the class's own
     * @param closed true if the old system offers no fare of the ladder
     */
    record Offer(
            String network,
            String period,
            String ladder,
            @JsonProperty("class") @Nullable String classId,
            @Nullable Double fare,
            boolean closed,
            Stamp stamp)
            implements Request {
        public Offer {
            Require.key("network", network);
            Require.period(period);
            Require.text("ladder", ladder);
            Require.text("class", classId);
            Require.amount("fare", fare);
            if (closed != (classId == null && fare == null)) {
                throw new InputException(
                        closed
                                ? "closed is given beside a class or a fare. Give what is on offer, or closed alone."
                                : "class and fare are both missing. Give either or both, or \"closed\":true if nothing is on offer.");
            }
        }

        /** A class at its own fare. */
        public static Offer of(String network, String period, String ladder, String classId) {
            return new Offer(network, period, ladder, classId, null, false, Stamp.NONE);
        }

        /** A class at a stated fare. */
        public static Offer of(String network, String period, String ladder, String classId, double fare) {
            return new Offer(network, period, ladder, classId, fare, false, Stamp.NONE);
        }

        /** Nothing of the ladder is on offer. */
        public static Offer none(String network, String period, String ladder) {
            return new Offer(network, period, ladder, null, null, true, Stamp.NONE);
        }

        @Override
        public String type() {
            return "offer";
        }

        @Override
        public String id() {
            return ladder;
        }

        @Override
        public Offer withStamp(Stamp other) {
            return new Offer(network, period, ladder, classId, fare, closed, other);
        }

        @Override
        public Offer withPeriods(UnaryOperator<String> replace) {
            return new Offer(network, replace.apply(period), ladder, classId, fare, closed, stamp);
        }
    }

    /**
     * Reports what a period that has ended sold elsewhere, as a load does from an export. Reports show it in place of the
     * gate's own counters. It changes no books, and no decision depends on it.
     *
     * @param classes a class that is left out sold nothing
     * @param resources how much of each resource those sales took
     */
    record Past(
            String network,
            String period,
            @JsonProperty(defaultValue = "all") Known known,
            Map<String, PastSales> classes,
            Map<String, Space> resources,
            Stamp stamp)
            implements Request {

        /** How much of the period's sales the source has, from the least to the most. */
        public enum Known implements Word {
            /** Too little to show. */
            NONE,
            /** The export was made before the period had ended, and lacks the later sales. */
            PART,
            ALL
        }

        public Past {
            Require.key("network", network);
            Require.period(period);
            classes.keySet().forEach(id -> Require.text("classes", id));
            resources.forEach((id, taken) -> {
                Require.text("resources", id);
                for (int dimension = 0; dimension < taken.dimensions(); dimension++) {
                    Require.amount("resources[" + Names.quote(id) + "]", taken.in(dimension));
                }
            });
            classes = Require.ordered(classes);
            resources = Require.ordered(resources);
        }

        @Override
        public String type() {
            return "past";
        }

        @Override
        public Past withStamp(Stamp other) {
            return new Past(network, period, known, classes, resources, other);
        }

        @Override
        public Past withPeriods(UnaryOperator<String> replace) {
            return new Past(network, replace.apply(period), known, classes, resources, stamp);
        }
    }

    /** A request that can be identified but not acted on. It is answered as {@code invalid}, with the detail. */
    record Invalid(
            String type,
            String network,
            String period,
            @Nullable String id,
            @Nullable String changeId,
            String detail,
            Stamp stamp)
            implements Request {
        @Override
        public Invalid withStamp(Stamp other) {
            return new Invalid(type, network, period, id, changeId, detail, other);
        }

        @Override
        public Invalid withPeriods(UnaryOperator<String> replace) {
            return new Invalid(type, network, replace.apply(period), id, changeId, detail, stamp);
        }
    }

    private static List<Part> checked(List<Part> parts, boolean force) {
        if (force && parts.stream().anyMatch(part -> part.choice() != null)) {
            throw new InputException("force is given with a ladder. What was sold elsewhere has a class: name that.");
        }
        return List.copyOf(parts);
    }

    private static List<Part> respelled(List<Part> parts, UnaryOperator<String> replace) {
        return parts.stream()
                .map(part -> part.withPeriod(replace.apply(part.period())))
                .toList();
    }
}
