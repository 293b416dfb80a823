package io.bookgate.schemas.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Policy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Handles the ways in which the JSON of controls differs from their Java records. It may name a policy of a later
 * release, and a flat price is written as a number.
 */
final class ControlsJson {
    static final List<Shape<?>> SHAPES = List.of(
            new Shape<>(Controls.class).preparing(ControlsJson::prepare).preparing(OverridesJson::readUnlimited),
            new Shape<>(BidPrices.class)
                    .replacing(
                            "resources",
                            prices -> new Prices(shortened(prices.resources()), shortened(prices.volumes())))
                    .omitting("volumes", prices -> true));

    private record Prices(@JsonInclude Map<String, List<Object>> resources, Map<String, List<Object>> volumes) {}

    private ControlsJson() {}

    private static void prepare(Fields in) {
        String policy = in.text("policy");
        // Controls are enforced whatever policy made them, so a later release's policy is read as the default one.
        if (policy != null && !Notation.words(Policy.values()).containsKey(policy)) {
            in.node().remove("policy");
        }
        if (!in.has("overbooking")) {
            in.put("overbooking", !Policy.FCFS.word().equals(policy));
        }
    }

    private static Map<String, List<Object>> shortened(Map<String, List<BidPrices.Ladder>> ladders) {
        Map<String, List<Object>> shortened = new LinkedHashMap<>();
        ladders.forEach((id, steps) ->
                shortened.put(id, steps.stream().map(ControlsJson::shortened).toList()));
        return shortened;
    }

    private static Object shortened(BidPrices.Ladder ladder) {
        boolean flat = ladder.prices().size() == 1 && ladder.from() == 0 && ladder.step() == 1;
        return flat ? ladder.prices().get(0) : ladder;
    }
}
