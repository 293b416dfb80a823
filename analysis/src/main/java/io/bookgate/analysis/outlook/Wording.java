package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.NetworkModel;
import java.util.List;
import java.util.Locale;

/** Formats figures and lists for use in a sentence. */
final class Wording {
    private static final int MOST_NAMED = 3;

    private Wording() {}

    /** With cents only below 100, and only if there are any. */
    static String amount(double value) {
        return Math.abs(value) >= 100 || Math.abs(value - Math.rint(value)) < 0.005
                ? whole(value)
                : String.format(Locale.ROOT, "%.2f", value);
    }

    static String whole(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    static String percent(double share) {
        return whole(100 * share) + "%";
    }

    /** The first few, and how many more there are. */
    static String names(List<String> names) {
        int named = Math.min(MOST_NAMED, names.size());
        return String.join(", ", names.subList(0, named))
                + (named < names.size() ? " and " + (names.size() - named) + " more" : "");
    }

    /** The first few as in a sentence: "a, b or c". */
    static String listed(List<String> names, String conjunction) {
        int last = Math.min(MOST_NAMED, names.size() - 1);
        return last == 0
                ? names.get(0)
                : String.join(", ", names.subList(0, last)) + " " + conjunction + " "
                        + (last == names.size() - 1 ? names.get(last) : (names.size() - last) + " more");
    }

    /** Names a row by its resource. For cargo, it adds whether the weight or the volume is meant. */
    static String row(NetworkModel model, int row) {
        String id = model.resourceId(row / model.dimensions());

        return model.dimensions() == 1 ? id : id + (model.dimension(row) == 0 ? " (weight)" : " (volume)");
    }
}
