package io.bookgate.schemas.json;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Word;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decisions as JSON. */
final class DecisionJson {
    private static final Map<Reason, String> REASON_WORDS = words(Reason.values());
    private static final Map<Outcome, String> OUTCOME_WORDS = words(Outcome.values());
    private static final Map<String, Reason> REASONS = byWord(Reason.values());
    private static final Map<String, Outcome> OUTCOMES = byWord(Outcome.values());

    private DecisionJson() {}

    static Decision read(RecordFields in) {
        in.expect(List.of());
        String period = in.required("period", RecordFields::text);
        String word = in.required("outcome", RecordFields::text);
        Outcome outcome = OUTCOMES.get(word);
        String detail = in.optional("detail", RecordFields::text);
        return new Decision(
                in.or("type", RecordFields::text, "book"),
                in.required("network", RecordFields::text),
                period,
                in.optional("id", RecordFields::text),
                in.optional("changeId", RecordFields::text),
                parts(in, period),
                outcome != null ? outcome : Outcome.REJECTED,
                REASONS.get(in.or("reason", RecordFields::text, "")),
                in.or("limitsVersion", RecordFields::whole, 0L),
                in.or("repeat", RecordFields::flag, false),
                in.or("cancelled", RecordFields::flag, false),
                in.optional("correlationId", RecordFields::text),
                outcome != null ? detail : unknown(word, detail),
                in.optional("expiresAt", RecordFields::instant),
                in.optional(
                        "advice",
                        in.object(advice -> new Decision.Advice(
                                OUTCOMES.getOrDefault(advice.required("outcome", RecordFields::text), Outcome.REJECTED),
                                REASONS.get(advice.or("reason", RecordFields::text, ""))))),
                in.optional("limit", DecisionJson::finite),
                in.optional("bidPrice", DecisionJson::finite),
                in.has("arrival") ? StayJson.stay(in) : null,
                in.or("entries", RecordFields.list(in.object(DecisionJson::read)), List.of()));
    }

    static double finite(String field, @Nullable Object value) {
        double number = RecordFields.number(field, value);
        if (!Double.isFinite(number)) {
            throw new InputException(field + " is " + number + ". Use a smaller number.");
        }
        return number;
    }

    private static String unknown(String outcome, @Nullable String detail) {
        return "The outcome is " + Names.quote(outcome) + ", which this release does not know and reads as rejected."
                + " Upgrade the reader." + (detail == null ? "" : " " + detail);
    }

    private static List<Decision.Routed> parts(RecordFields in, String period) {
        if (in.has("class") || in.has("ladder")) {
            return List.of(routed(in, period));
        }
        return in.or(
                "parts",
                RecordFields.list(in.object(part -> routed(part, part.or("period", RecordFields::text, period)))),
                List.of());
    }

    private static Decision.Routed routed(RecordFields in, String period) {
        return new Decision.Routed(
                RequestJson.readContent(in, period),
                in.optional("route", RecordFields.list(RecordFields::text)),
                in.optional("unitFare", RecordFields::number));
    }

    static void write(RecordWriter out, Decision decision) throws IOException {
        out.field("type", decision.type());
        out.field("network", decision.network());
        out.field("period", decision.period());
        out.field("id", decision.id());
        out.field("changeId", decision.changeId());
        List<Decision.Routed> parts = decision.parts();
        if (parts.size() == 1 && parts.get(0).part().period().equals(decision.period())) {
            write(out, parts.get(0));
        } else if (!parts.isEmpty()) {
            out.field("parts", parts, RecordWriter.list(RecordWriter.object((fields, routed) -> {
                fields.field("period", routed.part().period());
                write(fields, routed);
            })));
        }
        if (decision.stay() != null) {
            StayJson.write(out, decision.stay());
        }
        write(out, decision.outcome(), decision.reason());
        out.field("limitsVersion", decision.limitsVersion());
        out.field("repeat", decision.repeat());
        out.ifTrue("cancelled", decision.cancelled());
        out.field("correlationId", decision.correlationId());
        out.field("detail", decision.detail());
        out.field("expiresAt", decision.expiresAt(), RecordWriter::instant);
        out.field(
                "advice",
                decision.advice(),
                RecordWriter.object((fields, advice) -> write(fields, advice.outcome(), advice.reason())));
        out.field("limit", decision.limit());
        out.field("bidPrice", decision.bidPrice());
        out.ifAny("entries", decision.entries(), RecordWriter.<Decision>object(DecisionJson::write));
    }

    private static void write(RecordWriter out, Outcome outcome, @Nullable Reason reason) throws IOException {
        out.field("outcome", OUTCOME_WORDS.get(outcome));
        if (reason == null) {
            out.nullField("reason");
        } else {
            out.field("reason", REASON_WORDS.get(reason));
        }
    }

    private static void write(RecordWriter out, Decision.Routed routed) throws IOException {
        RequestJson.writeContent(out, routed.part());
        out.field("unitFare", routed.unitFare());
        out.field("route", routed.route(), RecordWriter.list(RecordWriter::text));
    }

    private static <W extends Word> Map<W, String> words(W[] constants) {
        return Stream.of(constants).collect(Collectors.toMap(constant -> constant, Word::word));
    }

    private static <W extends Word> Map<String, W> byWord(W[] constants) {
        return Stream.of(constants).collect(Collectors.toMap(Word::word, constant -> constant));
    }
}
