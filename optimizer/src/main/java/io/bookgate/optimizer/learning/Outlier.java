package io.bookgate.optimizer.learning;

import io.bookgate.schemas.Names;
import java.util.List;

/**
 * A class in a period, some of whose figures are not learned from.
 *
 * @param figures which they are, in plain words
 */
public record Outlier(String period, String classId, List<String> figures) {
    public Outlier {
        figures = List.copyOf(figures);
    }

    /** Describes the outlier for a user, with the period and class ids quoted. */
    public String describe() {
        return "period " + Names.quote(period) + ", class " + Names.quote(classId) + ": " + String.join(", ", figures);
    }
}
