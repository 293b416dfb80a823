package io.bookgate.analysis.steering;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Products;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.OfferLog;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses names that a network does not have. The gate ignores such names silently, so they are checked here, where the
 * sender can still be given an error.
 */
public final class KnownNames {
    private KnownNames() {}

    public static void check(NetworkModel model, Aggregate aggregate) {
        demand(model, "demand", aggregate.demand().keySet());
        demand(model, "booked", aggregate.booked().keySet());
        demand(model, "cancelled", aggregate.cancelled().keySet());
        demand(model, "shown", aggregate.shown().keySet());
        demand(model, "censored", aggregate.censored());
        demand(model, "detail", aggregate.detail().keySet());
        OfferLog offers = aggregate.offers();
        if (offers != null) {
            classes(model, "offers.spells", offers.spells().keySet());
            classes(model, "offers.arrivals", offers.arrivals().keySet());
        }
    }

    /**
     * Checks the names that {@code wanted} adds; a name that the current overrides already have may stay. It also
     * refuses a capacity of the wrong kind, such as cargo space in a network of seats.
     */
    static void check(NetworkModel model, Overrides standing, Overrides wanted) {
        classes(model, "limits", added(wanted.limits(), standing.limits()));
        classes(model, "open", added(wanted.open(), standing.open()));
        classes(model, "fares", added(wanted.fares(), standing.fares()));
        resources(model, "resources", added(wanted.resources(), standing.resources()));
        resources(model, "nights", added(wanted.nights(), standing.nights()));
        wanted.resources().forEach((id, capacity) -> {
            requireShape(model, id, "capacity", capacity.capacity());
            requireShape(model, id, "ceiling", capacity.ceiling());
        });
    }

    private static List<String> added(Map<String, ?> wanted, Map<String, ?> standing) {
        return wanted.keySet().stream().filter(id -> !standing.containsKey(id)).toList();
    }

    private static void requireShape(NetworkModel model, String resource, String field, @Nullable Space space) {
        if (space != null && space.dimensions() != model.dimensions()) {
            String wanted = model.dimensions() == 1 ? "a number" : "{\"weight\":…,\"volume\":…}";
            throw new InputException("resources[" + Names.quote(resource) + "]." + field
                    + " is not of the kind that the network has. Write it as " + wanted + ".");
        }
    }

    /** Demand is counted by product where a network has any, and otherwise by class. */
    private static void demand(NetworkModel model, String field, Collection<String> ids) {
        Products products = model.products();
        if (!products.any()) {
            classes(model, field, ids);
            return;
        }
        for (String id : ids) {
            if (products.number(id) < 0) {
                throw new InputException(field + " names product " + Names.quote(id) + ", which does not exist. Name a "
                        + resource(model) + " and a length, such as " + Names.quote(products.id(products.of(0, 3)))
                        + ". "
                        + Names.suggest(id, products.ids()));
            }
        }
    }

    private static String resource(NetworkModel model) {
        return model.words().resource().toLowerCase(Locale.ROOT);
    }

    private static void classes(NetworkModel model, String field, Collection<String> ids) {
        for (String id : ids) {
            if (model.classNumber(id) < 0) {
                throw unknown(
                        field, "class", id, model.network().classes().stream().map(BookingClass::id));
            }
        }
    }

    private static void resources(NetworkModel model, String field, Collection<String> ids) {
        for (String id : ids) {
            if (model.resourceNumber(id) < 0) {
                throw unknown(
                        field,
                        resource(model),
                        id,
                        model.network().resources().stream().map(Resource::id));
            }
        }
    }

    private static InputException unknown(String field, String kind, String id, Stream<String> known) {
        return new InputException(field + " names " + kind + " " + Names.quote(id) + ", which does not exist. "
                + Names.suggest(id, known.toList()));
    }
}
