package io.bookgate.schemas.json;

import static java.util.Map.entry;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.StayRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Handles the two ways in which a request's JSON differs from its Java record. It has a type, and a single part is
 * written as fields of the request itself.
 */
final class RequestJson {
    private static final Set<String> PART = new Shape<>(Part.class).fields();

    private static final Set<String> WITHOUT_ID = Set.of("close", "offer", "past");

    private static final Map<String, Shape<? extends Request>> TYPES = Map.ofEntries(
            entry(
                    "book",
                    request(Request.Book.class)
                            .also(PART)
                            .preparing(RequestJson::readParts)
                            .replacing("parts", book -> written(asAsked(book.parts()), Part::period, book.period()))),
            entry("amend", request(Request.Amend.class)),
            entry("cancel", request(Request.Cancel.class, "actual")),
            entry("no-show", request(Request.NoShow.class, "actual")),
            entry("close", request(Request.Close.class, "actual")),
            entry("offer", request(Request.Offer.class, "actual")),
            entry("past", request(Request.Past.class, "actual")),
            entry("hold", request(HoldRequest.Hold.class).also(PART)),
            entry("confirm", request(HoldRequest.Confirm.class, "actual")),
            entry("release", request(HoldRequest.Release.class, "actual", "expired")),
            entry("stay", request(StayRequest.Book.class, "daysBefore")),
            entry("stay-amend", request(StayRequest.Amend.class, "daysBefore")),
            entry("stay-cancel", request(StayRequest.Cancel.class, "daysBefore", "actual")),
            entry("stay-confirm", request(StayRequest.Confirm.class, "daysBefore", "actual")),
            entry("stay-no-show", request(StayRequest.NoShow.class, "daysBefore", "actual")));

    private static final List<Shape<?>> OF_PARTS = List.of(
            new Shape<>(Request.Change.class)
                    .preparing(in -> {
                        if (in.has("parts")) {
                            readParts(in);
                        }
                    })
                    .replacing("parts", change -> written(asAsked(change.parts()), Part::period, null)),
            new Shape<>(Asked.class).preparing(RequestJson::checkAsked),
            new Shape<>(StayRequest.Details.class)
                    .preparing(RequestJson::checkRates)
                    .remedy("rates", "Use a list with a rate for each night, such as [110, 140]."),
            new Shape<>(Part.class)
                    .preparing(in -> {
                        if (in.has("ladder") && !in.has("class")) {
                            in.put("class", in.as(Part.Choice.class).ladder());
                        }
                    })
                    .omitting("period", part -> true)
                    .omitting("class", part -> !part.hasClass()));

    static final List<Shape<?>> SHAPES =
            Stream.<Shape<?>>concat(TYPES.values().stream(), OF_PARTS.stream()).toList();

    /** A part as a request may have it. Only a decision gives both a ladder and a class. */
    private record Asked(@JsonUnwrapped Part part) {}

    private record AskedParts(List<Asked> parts) {}

    private record Written(
            String type,
            @JsonUnwrapped Request request,
            @JsonUnwrapped Stamp stamp) {}

    private record WrittenParts(List<WrittenPart> parts) {}

    private record WrittenPart(String period, @JsonUnwrapped Object content) {}

    private RequestJson() {}

    private static <R extends Request> Shape<R> request(Class<R> type, String... without) {
        return new Shape<>(type).also(List.of("type", "v")).without(without).omitting("stamp", request -> true);
    }

    /** Reads a request. A faulty one is returned as {@link Request.Invalid} if it can at least be identified. */
    static Request readOrInvalid(Fields in) {
        try {
            return read(in);
        } catch (InputException e) {
            String type = Objects.requireNonNullElse(peek(in, "type"), "book");
            String network = peek(in, "network");
            String period = StayRequest.includes(type) ? StayRequest.PERIOD : peek(in, "period");
            String id = peek(in, type.equals("offer") ? "ladder" : "id");
            if (network == null || period == null || (id == null && !WITHOUT_ID.contains(type))) {
                throw e;
            }
            String tag = peek(in, "correlationId");
            Stamp stamp = Stamp.NONE.withCorrelationId(tag != null && Ids.isText(tag) ? tag : null);
            return new Request.Invalid(
                    type, network, period, id, peek(in, "changeId"), String.valueOf(e.getMessage()), stamp);
        }
    }

    /** Refuses an empty {@code rates} list as the only price, which would silently sell the stay at its type's rate. */
    private static void checkRates(Fields in) {
        JsonNode rates = in.node().path("rates");
        if (rates.isArray() && rates.isEmpty() && !in.has("rate") && !in.has("total")) {
            throw new InputException("rates is empty. Give one rate for each night, or leave it out.");
        }
    }

    private static @Nullable String peek(Fields in, String field) {
        String text = in.text(field);
        return text == null || text.isEmpty() ? null : text;
    }

    static Request read(Fields in) {
        Request plain = PlainBooking.read(in.node());
        if (plain != null) {
            return plain;
        }
        String name = in.has("type") ? in.node().get("type").asText() : "book";
        Shape<? extends Request> shape = TYPES.get(name);
        if (shape == null) {
            throw in.wrong("type", Names.suggest(name, new TreeSet<>(TYPES.keySet())));
        }
        return in.document(shape.type());
    }

    private static void readParts(Fields in) {
        if (!in.has("parts")) {
            checkAsked(in);
            Part part = in.as(Part.class);
            in.node().putArray("parts").addPOJO(part);
            return;
        }
        for (String field : PART) {
            if (in.has(field) && !field.equals("period")) {
                throw new InputException(field + " is given beside parts. Give it inside each part.");
            }
        }
        int count = in.node().path("parts").size();
        if (in.node().path("parts").isArray() && (count == 0 || count > Bounds.PARTS)) {
            throw new InputException("parts has " + count + " entries. Give from 1 to " + Bounds.PARTS + ".");
        }
        inheritPeriod(in);
        List<Asked> parts = in.as(AskedParts.class).parts();
        ArrayNode read = in.node().putArray("parts");
        parts.forEach(asked -> read.addPOJO(asked.part()));
    }

    /** A part that names no period is in that of its request or decision. */
    static void inheritPeriod(Fields in) {
        for (JsonNode part : in.node().path("parts")) {
            if (part instanceof ObjectNode fields && !fields.hasNonNull("period")) {
                fields.set("period", in.node().get("period"));
            }
        }
    }

    private static void checkAsked(Fields in) {
        if (in.has("ladder")) {
            for (String field : List.of("class", "fare", "weight", "volume")) {
                if (in.has(field)) {
                    throw new InputException(field + " is given beside ladder. The gate chooses the class and its fare:"
                            + " give ladder and maxFare, or class.");
                }
            }
        } else if (in.has("maxFare")) {
            throw new InputException("maxFare is given without a ladder. Name the ladder, or leave maxFare out.");
        }
    }

    static Record written(Request request) {
        if (request instanceof Request.Invalid) {
            throw new IllegalArgumentException("An invalid request cannot be written: " + request);
        }
        return new Written(request.type(), request, request.stamp());
    }

    /**
     * What to write for some parts: the part itself if there is only one and it is in the period {@code own}, and
     * otherwise a record with the field {@code parts}.
     */
    static <P extends Record> Record written(List<P> parts, Function<P, String> period, @Nullable String own) {
        if (parts.size() == 1 && period.apply(parts.get(0)).equals(own)) {
            return parts.get(0);
        }
        return new WrittenParts(parts.stream()
                .map(part -> new WrittenPart(period.apply(part), part))
                .toList());
    }

    private static List<Part> asAsked(List<Part> parts) {
        return parts.stream().map(Part::asAsked).toList();
    }
}
