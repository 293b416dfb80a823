package io.bookgate.schemas.json;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.PeriodIds;
import java.util.List;
import java.util.stream.Stream;

/**
 * Handles the ways in which an aggregate's JSON differs from its Java record. An aggregate must give at least one
 * figure, unless it is a withdrawal, which must give none.
 */
final class AggregateJson {
    static final List<Shape<?>> SHAPES = List.of(new Shape<>(Aggregate.class)
            .also(List.of("v"))
            .preparing(AggregateJson::prepare)
            .omitting("demand", Aggregate::withdrawn));

    private record Withdrawal(boolean withdrawn) {}

    private AggregateJson() {}

    private static void prepare(Fields in) {
        boolean anyFigure = Stream.of("demand", "booked", "cancelled", "shown").anyMatch(in::has);
        if (in.as(Withdrawal.class).withdrawn()) {
            if (anyFigure) {
                throw new InputException(
                        "withdrawn is given beside figures. Withdraw the old ones first, and then give the new.");
            }
            in.node().retain("network", "period", "withdrawn");
        } else if (!anyFigure) {
            throw new InputException("demand is missing. Give the units asked for by class, such as {\"flex\":31}.");
        }
        String period = in.text("period");
        if (period != null) {
            in.put("period", PeriodIds.asKey(period));
        }
    }
}
