package io.bookgate.schemas.json;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import java.util.List;
import java.util.Set;

/**
 * Handles the ways in which a decision's JSON differs from its Java record. A single part is written as fields of the
 * decision itself, and the outcome or reason may be one that only a later release knows.
 */
final class DecisionJson {
    private static final Set<String> OUTCOMES = Notation.words(Outcome.values()).keySet();
    private static final Set<String> REASONS = Notation.words(Reason.values()).keySet();

    static final List<Shape<?>> SHAPES = List.of(
            new Shape<>(Decision.class)
                    .preparing(DecisionJson::readParts)
                    .preparing(DecisionJson::tolerateLaterWords)
                    .replacing(
                            "parts",
                            decision -> RequestJson.written(
                                    decision.parts(), routed -> routed.part().period(), decision.period())),
            new Shape<>(Decision.Advice.class).preparing(DecisionJson::tolerateLaterWords));

    private DecisionJson() {}

    private static void readParts(Fields in) {
        if (in.has("class") || in.has("ladder")) {
            Decision.Routed part = in.as(Decision.Routed.class);
            in.node().putArray("parts").addPOJO(part);
        } else {
            RequestJson.inheritPeriod(in);
        }
    }

    private static void tolerateLaterWords(Fields in) {
        String reason = in.text("reason");
        if (reason != null && !REASONS.contains(reason)) {
            in.node().remove("reason");
        }
        String outcome = in.text("outcome");
        if (outcome != null && !OUTCOMES.contains(outcome)) {
            String detail = in.text("detail");
            in.put("outcome", Outcome.REJECTED);
            in.put(
                    "detail",
                    "The outcome is " + Names.quote(outcome)
                            + ", which this release does not know and reads as rejected." + " Upgrade the reader."
                            + (detail == null ? "" : " " + detail));
        }
    }
}
