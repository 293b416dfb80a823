package io.bookgate.schemas;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A record on the requests topic. Later releases may add kinds. */
public sealed interface Request {
    /** The {@code type} field. */
    String type();

    String network();

    String period();

    Stamp stamp();

    /** The booking that it is about; null if it is about none. */
    default @Nullable String id() {
        return null;
    }

    /** What tells it from other changes to that booking; null if it needs nothing. */
    default @Nullable String changeId() {
        return null;
    }

    /** The parts that it asks for; empty unless it is a new booking. */
    default List<Part> parts() {
        return List.of();
    }

    Request withStamp(Stamp other);

    /** The same request with each period's id replaced: its own first, then those of any parts. */
    Request withPeriods(UnaryOperator<String> replace);

    /**
     * Asks for all of its parts or none. It is known by {@code period} and {@code id} wherever its parts lie.
     *
     * @param force accept it whatever the controls and ceilings say: it was sold elsewhere
     */
    record Book(String network, String period, String id, List<Part> parts, boolean force, Stamp stamp)
            implements Request {
        public Book {
            identify(network, period, id);
            Require.count("parts", parts.size(), 1, Bounds.PARTS);
            parts = List.copyOf(parts);
            if (force && parts.stream().anyMatch(part -> part.choice() != null)) {
                throw new InputException(
                        "force is given with a ladder. What was sold elsewhere has a class: name that.");
            }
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
            return new Book(
                    network,
                    replace.apply(period),
                    id,
                    parts.stream()
                            .map(part -> part.withPeriod(replace.apply(part.period())))
                            .toList(),
                    force,
                    stamp);
        }
    }

    /** Gives a booking's space back. */
    record Cancel(String network, String period, String id, Stamp stamp) implements Request {
        public Cancel {
            identify(network, period, id);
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
    record Amend(String network, String period, String id, String changeId, Change change, Stamp stamp)
            implements Request {
        public Amend {
            identify(network, period, id);
            Require.text("changeId", changeId);
        }

        @Override
        public String type() {
            return "amend";
        }

        @Override
        public Amend withStamp(Stamp other) {
            return new Amend(network, period, id, changeId, change, other);
        }

        @Override
        public Amend withPeriods(UnaryOperator<String> replace) {
            return new Amend(network, replace.apply(period), id, changeId, change, stamp);
        }
    }

    /** The new values that an amendment gives; written as fields of the request itself. */
    record Change(
            @Nullable String classId,
            @Nullable Integer quantity,
            @Nullable Double fare,
            @Nullable Double weight,
            @Nullable Double volume) {
        public Change {
            if (classId == null && quantity == null && fare == null && weight == null && volume == null) {
                throw new InputException(
                        "class, quantity, fare, weight and volume are all missing." + " Give the ones that change.");
            }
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
            identify(network, period, id);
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

    /** A record that says whose it is but cannot be acted on. It is answered as {@code invalid}, with the detail. */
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

    private static void identify(String network, String period, String id) {
        Require.key("network", network);
        Require.period(period);
        Require.text("id", id);
    }
}
