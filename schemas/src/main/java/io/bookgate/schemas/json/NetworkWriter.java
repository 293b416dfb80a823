package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Season;
import io.bookgate.schemas.Space;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a network as JSON that a person can edit: a line for each season, resource and class. */
final class NetworkWriter {
    private NetworkWriter() {}

    static byte[] write(Network network) {
        Network usual = Network.builder(network.id())
                .resources(List.of(Resource.of("r", 1)))
                .classes(List.of(BookingClass.of("c", 1, "r")))
                .build();
        StringJoiner json = new StringJoiner(",\n  ", "{\n  ", "\n}");
        json.add("\"id\": " + text(network.id()));
        json.add("\"horizonDays\": " + network.horizonDays());
        json.add("\"timeZone\": " + text(network.timeZone().getId()));
        json.add("\"policy\": " + text(network.policy().word()));
        optional(json, "closeAfter", network.closeAfter());
        if (network.demandObserved() != usual.demandObserved()) {
            optional(json, "demandObserved", network.demandObserved().word());
        }
        if (network.arrivals() != usual.arrivals()) {
            optional(json, "arrivals", network.arrivals().word());
        }
        if (network.showUps() != usual.showUps()) {
            optional(json, "showUps", network.showUps().word());
        }
        if (network.cargo() || network.volumePerWeight() != usual.volumePerWeight()) {
            json.add("\"volumePerWeight\": " + number(network.volumePerWeight()));
        }
        if (network.cargo() || network.correlation() != usual.correlation()) {
            json.add("\"correlation\": " + number(network.correlation()));
        }
        if (network.sizesKnown() != usual.sizesKnown()) {
            optional(json, "sizesKnown", network.sizesKnown().word());
        }
        if (!network.seasons().isEmpty()) {
            json.add("\"seasons\": " + lines(network.seasons(), NetworkWriter::season));
        }
        json.add("\"resources\": " + lines(network.resources(), NetworkWriter::resource));
        json.add("\"classes\": " + lines(network.classes(), NetworkWriter::bookingClass));
        return json.toString().getBytes(UTF_8);
    }

    private static String season(Season season) {
        StringJoiner json = withId(season.id());
        if (!season.weekdays().isEmpty()) {
            json.add("\"weekdays\": "
                    + list(
                            season.weekdays(),
                            day -> text(day.name().substring(0, 3).toLowerCase(Locale.ROOT))));
        }
        optional(json, "from", season.from());
        optional(json, "to", season.to());
        optional(json, "time", season.time());
        return json.toString();
    }

    private static String resource(Resource resource) {
        return withId(resource.id())
                .add("\"capacity\": " + space(resource.capacity()))
                .add("\"capacityCv\": " + number(resource.capacityCv()))
                .add("\"ceiling\": " + space(resource.ceiling()))
                .toString();
    }

    private static String space(Space space) {
        return space.dimensions() == 1
                ? number(space.in(0))
                : "{\"weight\": " + number(space.in(0)) + ", \"volume\": " + number(space.in(1)) + "}";
    }

    private static String bookingClass(BookingClass sold) {
        BookingClass.Size size = sold.size();
        StringJoiner json = withId(sold.id())
                .add((size == null ? "\"fare\": " : "\"rate\": ") + number(sold.fare()))
                .add((size == null ? "\"penalty\": " : "\"penaltyRate\": ") + number(sold.penalty()))
                .add("\"showUp\": " + number(sold.showUp()))
                .add("\"refund\": " + number(sold.refund()))
                .add("\"routes\": " + list(sold.routes(), route -> list(route, NetworkWriter::text)));
        if (size != null) {
            json.add("\"size\": {\"weight\": " + number(size.weight()) + ", \"volume\": " + number(size.volume())
                    + ", \"cv\": " + number(size.cv()) + "}");
        }
        BookingClass.Demand demand = sold.demand();
        if (demand != null) {
            String profile =
                    demand.profile().isEmpty() ? "" : ", \"profile\": " + list(demand.profile(), NetworkWriter::number);
            json.add("\"demand\": {\"mean\": " + number(demand.mean()) + profile + "}");
        }
        return json.toString();
    }

    private static StringJoiner withId(String id) {
        return new StringJoiner(", ", "{", "}").add("\"id\": " + text(id));
    }

    private static void optional(StringJoiner json, String field, @Nullable Object value) {
        if (value != null) {
            json.add(text(field) + ": " + text(value.toString()));
        }
    }

    private static <T> String lines(List<T> items, Function<T, String> writer) {
        return items.stream().map(writer).collect(Collectors.joining(",\n    ", "[\n    ", "\n  ]"));
    }

    private static <T> String list(List<T> items, Function<T, String> writer) {
        return items.stream().map(writer).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String text(String value) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(value)) + '"';
    }

    private static String number(double value) {
        return value == (double) (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
