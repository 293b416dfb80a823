package io.bookgate.schemas.json;

import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.DemandForecast;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Controls as JSON, with their scope and restrictions as fields of their own. */
final class ControlsJson {
    private ControlsJson() {}

    static Controls read(RecordFields in) {
        in.expect(List.of());
        Policy policy = policy(in.or("policy", RecordFields::text, ""));
        Restrictions restrictions = new Restrictions(
                in.required("limits", RecordFields::limits),
                in.optional("bidPrices", in.object(ControlsJson::bidPrices)),
                in.or("virtualCapacities", RecordFields.map(in::space), Map.of()),
                in.or("overbooking", RecordFields::flag, policy != Policy.FCFS));
        return new Controls(
                in.required("network", RecordFields::text),
                scope(in),
                in.required("version", RecordFields::whole),
                in.or("aggregates", RecordFields::integer, 0),
                policy,
                restrictions,
                in.optional("learnedThrough", RecordFields::text),
                in.optional("expectedRevenue", RecordFields::number),
                in.optional("expectedDemand", RecordFields::number),
                in.optional("basis", RecordFields::text),
                in.or("covers", RecordFields.list(in.object(ControlsJson::scope)), List.of()),
                in.optional("forecast", in.object(ControlsJson::forecast)));
    }

    private static Scope scope(RecordFields in) {
        return new Scope(in.optional("season", RecordFields::text), in.optional("period", RecordFields::text));
    }

    private static void write(RecordWriter out, Scope scope) throws IOException {
        out.field("season", scope.season());
        out.field("period", scope.period());
    }

    /** Controls are enforced whatever policy made them, so one of a later release is read like none: as the default. */
    private static Policy policy(String word) {
        return Stream.of(Policy.values())
                .filter(known -> known.word().equals(word))
                .findAny()
                .orElse(Policy.MSG);
    }

    private static BidPrices bidPrices(RecordFields in) {
        RecordFields.Reader<List<Double>> numbers = RecordFields.list(RecordFields::number);
        RecordFields.Reader<BidPrices.Ladder> rungs = in.object(ladder -> new BidPrices.Ladder(
                ladder.or("from", RecordFields::number, 0.0),
                ladder.or("step", RecordFields::number, 1.0),
                ladder.required("prices", numbers)));
        RecordFields.Reader<BidPrices.Ladder> flatOrRungs = (field, value) ->
                value instanceof Number price ? BidPrices.Ladder.flat(price.doubleValue()) : rungs.read(field, value);
        RecordFields.Reader<Map<String, List<BidPrices.Ladder>>> ladders =
                RecordFields.map(RecordFields.list(flatOrRungs));
        return new BidPrices(
                in.required("daysBefore", numbers),
                in.or("resources", ladders, Map.of()),
                in.or("volumes", ladders, Map.of()),
                in.or("factors", RecordFields.map(numbers), Map.of()),
                in.or("modifiers", RecordFields.map(numbers), Map.of()));
    }

    static void write(RecordWriter out, Controls controls) throws IOException {
        Restrictions restrictions = controls.restrictions();
        out.field("network", controls.network());
        write(out, controls.scope());
        out.field("version", controls.version());
        out.field("aggregates", controls.aggregates());
        out.field("policy", controls.policy().word());
        out.map("limits", restrictions.limits(), RecordWriter::number);
        out.field("overbooking", restrictions.overbooking());
        out.ifAny("virtualCapacities", restrictions.virtualCapacities(), RecordWriter::space);
        out.field("bidPrices", restrictions.bidPrices(), RecordWriter.object(ControlsJson::writeBidPrices));
        out.field("learnedThrough", controls.learnedThrough());
        out.field("expectedRevenue", controls.expectedRevenue());
        out.field("expectedDemand", controls.expectedDemand());
        out.field("basis", controls.basis());
        out.ifAny("covers", controls.covers(), RecordWriter.<Scope>object(ControlsJson::write));
        out.field("forecast", controls.forecast(), RecordWriter.object(ControlsJson::writeForecast));
    }

    private static void writeBidPrices(RecordWriter out, BidPrices prices) throws IOException {
        out.field("daysBefore", prices.daysBefore(), RecordWriter.list(RecordWriter::number));
        out.map("resources", prices.resources(), RecordWriter.list(ControlsJson::writeLadder));
        out.ifAny("volumes", prices.volumes(), RecordWriter.list(ControlsJson::writeLadder));
        out.ifAny("factors", prices.factors(), RecordWriter.list(RecordWriter::number));
        out.ifAny("modifiers", prices.modifiers(), RecordWriter.list(RecordWriter::number));
    }

    private static void writeLadder(RecordWriter out, BidPrices.Ladder ladder) throws IOException {
        if (ladder.prices().size() == 1 && ladder.from() == 0 && ladder.step() == 1) {
            out.number(ladder.prices().get(0));
        } else {
            RecordWriter.object(ControlsJson::writeRungs).write(out, ladder);
        }
    }

    private static void writeRungs(RecordWriter out, BidPrices.Ladder ladder) throws IOException {
        out.field("from", ladder.from());
        out.field("step", ladder.step());
        out.field("prices", ladder.prices(), RecordWriter.list(RecordWriter::number));
    }

    private static DemandForecast forecast(RecordFields in) {
        RecordFields.Reader<List<Double>> numbers = RecordFields.list(RecordFields::number);
        RecordFields.Reader<DemandForecast.OfClass> ofClass = in.object(own -> new DemandForecast.OfClass(
                own.required("demand", numbers),
                own.or("cancels", numbers, List.of()),
                own.or("lumpiness", RecordFields::number, 0.0),
                own.or("party", RecordFields::number, 1.0),
                own.or("fare", RecordFields::number, 1.0),
                own.or("showUp", RecordFields::number, 1.0)));
        return new DemandForecast(
                in.required("daysBefore", numbers),
                in.or("lumpiness", RecordFields::number, 0.0),
                in.or("persistence", RecordFields::number, 0.0),
                in.or("classes", RecordFields.map(ofClass), Map.of()));
    }

    private static void writeForecast(RecordWriter out, DemandForecast forecast) throws IOException {
        out.field("daysBefore", forecast.daysBefore(), RecordWriter.list(RecordWriter::number));
        out.field("lumpiness", forecast.lumpiness());
        out.field("persistence", forecast.persistence());
        out.map("classes", forecast.classes(), RecordWriter.object((fields, own) -> {
            fields.field("demand", own.demand(), RecordWriter.list(RecordWriter::number));
            fields.ifAny("cancels", own.cancels(), RecordWriter::number);
            fields.field("lumpiness", own.lumpiness());
            fields.field("party", own.party());
            fields.field("fare", own.fare());
            fields.field("showUp", own.showUp());
        }));
    }
}
