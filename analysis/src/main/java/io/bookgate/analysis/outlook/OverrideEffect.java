package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Overrides;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What other overrides would do to one period, under the controls in force. The updater may later do better.
 *
 * @param closes the classes that are open now and would not be
 * @param before null if there is no forecast, or it was not asked for
 */
public record OverrideEffect(
        List<String> closes,
        List<String> opens,
        @Nullable Projection before,
        @Nullable Projection after,
        List<Warning> warnings) {

    /** Something that whoever makes the change may not have meant. */
    public record Warning(String kind, String text) {}

    /** Compares a period under two rulebooks. With an effort of 0 it leaves out the projections. */
    public static OverrideEffect of(PeriodOutlook now, PeriodOutlook then, int effort) {
        NetworkModel model = then.model();
        List<String> closes = new ArrayList<>();
        List<String> opens = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            boolean open = then.availability().refusal(c, 1) == null;
            if (open != (now.availability().refusal(c, 1) == null)) {
                (open ? opens : closes).add(model.bookingClass(c).id());
            }
        }
        boolean valued = effort > 0 && now.hasForecast() && then.hasForecast();
        return new OverrideEffect(
                closes,
                opens,
                valued ? now.project(now.terms(), effort) : null,
                valued ? then.project(then.terms(), effort) : null,
                warnings(now, then));
    }

    private static List<Warning> warnings(PeriodOutlook now, PeriodOutlook then) {
        NetworkModel model = then.model();
        List<Warning> warnings = new ArrayList<>();
        for (Shortage shortage : Shortage.oversold(then)) {
            if (shortage.rows().stream()
                    .anyMatch(row -> model.capacity(row) < now.model().capacity(row))) {
                warnings.add(new Warning(
                        "oversold",
                        "%s %s sold already, which is %s over this capacity. No booking is revoked."
                                .formatted(
                                        shortage.subject("has", "have"),
                                        Wording.amount(shortage.sum(then::load)),
                                        Wording.amount(shortage.excess()))));
            }
        }
        for (int row = 0; row < model.rows(); row++) {
            double capacity = model.capacity(row);
            if (lacksCeiling(model, row)
                    && (capacity != now.model().capacity(row)
                            || model.ceiling(row) != now.model().ceiling(row))) {
                warnings.add(new Warning(
                        "ceiling",
                        "The ceiling of %s, %s, is below its capacity of %s, so the rest could not be sold."
                                .formatted(
                                        Wording.row(model, row),
                                        Wording.amount(model.ceiling(row)),
                                        Wording.amount(capacity))));
            }
        }
        return warnings;
    }

    private static boolean lacksCeiling(NetworkModel model, int row) {
        return model.ceiling(row) < model.capacity(row) * (1 - 1e-9);
    }

    /** Says which of some settings for a whole network a period's own would beat. */
    public static List<Warning> beaten(Map<String, Object> networkWide, Overrides own) {
        Map<String, Object> settings = own.settings();
        return networkWide.entrySet().stream()
                .filter(setting -> settings.containsKey(setting.getKey())
                        && !setting.getValue().equals(settings.get(setting.getKey())))
                .map(Map.Entry::getKey)
                .map(path -> path.startsWith("limits/")
                        ? "Its own limit for " + path.substring("limits/".length()) + ", " + settings.get(path)
                                + ", beats this."
                        : "Its own setting of " + path + " beats this.")
                .map(text -> new Warning("beaten", text))
                .toList();
    }
}
