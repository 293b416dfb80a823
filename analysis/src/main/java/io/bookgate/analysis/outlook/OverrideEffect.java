package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a change of overrides and controls would do to one period now.
 *
 * @param closes the classes that are open now and would not be
 */
public record OverrideEffect(List<String> closes, List<String> opens, List<Warning> warnings) {

    /** Something that whoever makes the change may not have meant. */
    public record Warning(String kind, String text) {}

    /** Compares a period under two rulebooks. */
    public static OverrideEffect of(PeriodOutlook now, PeriodOutlook then) {
        NetworkModel model = then.model();
        List<String> closes = new ArrayList<>();
        List<String> opens = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            boolean open = isOpen(then, c);
            if (open != isOpen(now, c)) {
                (open ? opens : closes).add(model.bookingClass(c).id());
            }
        }
        return new OverrideEffect(closes, opens, warnings(now, then));
    }

    /** Each stay states its own rate, so a room type counts as open if a high enough rate would be accepted. */
    private static boolean isOpen(PeriodOutlook outlook, int c) {
        Reason refusal = outlook.availability().refusal(c, 1);
        return refusal == null
                || (refusal == Reason.BID_PRICE && outlook.model().products().any());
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

    /** Warns of each network-wide setting that a period's own setting would take precedence over. */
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
