package io.bookgate.controller.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.controller.gate.GateReader;
import io.bookgate.controller.gate.PeriodView;
import io.bookgate.controller.gate.Shelf;
import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.rule.Availability;
import io.bookgate.optimizer.rule.PeriodStatus;
import io.bookgate.optimizer.rule.Tally;
import io.bookgate.optimizer.rule.Terms;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** One period's committed books as JSON, at three levels of detail. */
final class PeriodReport {
    private final Shelf shelf;
    private final PeriodView books;
    private final String period;
    private final Terms terms;
    private final Model model;

    PeriodReport(GateReader.Sale sale) {
        shelf = sale.shelf();
        books = sale.period();
        period = books.period();
        terms = shelf.rulebook().termsFor(period);
        model = terms.model();
    }

    ObjectNode availability(Stamp stamp, Instant now) {
        Availability available = Availability.of(shelf.rulebook(), books, period, stamp, now);
        ObjectNode report = heading();
        ObjectNode classes = report.putObject("classes");
        for (int c = 0; c < model.classes(); c++) {
            String id = model.bookingClass(c).id();
            classes.putObject(id)
                    .put("available", available.of(c))
                    .put("sold", books.tally(period, id).held());
        }
        ObjectNode resources = report.putObject("resources");
        for (int r = 0; r < model.resources(); r++) {
            ObjectNode resource = resources.putObject(model.resourceId(r));
            resource.set("sold", space(r, this::sold));
            resource.set("oversoldBy", space(r, this::oversoldBy));
        }
        return report;
    }

    ObjectNode summary() {
        int fullest = 0;
        for (int row = 1; row < model.rows(); row++) {
            fullest = share(row) > share(fullest) ? row : fullest;
        }
        long sold = 0;
        double revenue = 0;
        for (Map.Entry<String, Tally> tally : books.tallies().entrySet()) {
            int c = model.classNumber(tally.getKey());
            sold += tally.getValue().held();
            revenue += c < 0 ? 0 : tally.getValue().sold() * model.fare(c);
        }
        ObjectNode report = heading()
                .put("overridden", shelf.rulebook().overridesFor(period) != null)
                .put("sold", sold);
        report.set("revenue", Json.number(revenue));
        report.set("fullest", resource(fullest / model.dimensions()));
        return report;
    }

    ObjectNode detail(Instant now) {
        Availability available = Availability.of(shelf.rulebook(), books, period, Stamp.NONE, now);
        Set<String> manual = OverrideRoutes.manualLimits(shelf, period).keySet();
        ObjectNode report = summary();
        ArrayNode classes = report.putArray("classes");
        for (int c = 0; c < model.classes(); c++) {
            String id = model.bookingClass(c).id();
            Tally tally = books.tally(period, id);
            ObjectNode each = classes.addObject()
                    .put("id", id)
                    .put("available", available.of(c))
                    .put("sold", tally.held())
                    .put("demand", tally.asked().flow().units())
                    .put("cancelled", tally.cancelled().units())
                    .put("noShows", tally.noShows())
                    .put("manual", manual.contains(id));
            each.set("limit", Json.number(terms.limit(c)));
            each.set("used", Json.number(tally.sold()));
        }
        ArrayNode resources = report.putArray("resources");
        for (int r = 0; r < model.resources(); r++) {
            resources.add(resource(r));
        }
        return report;
    }

    private ObjectNode heading() {
        PeriodStatus status = books.status();
        return Json.object()
                .put("network", shelf.network().id())
                .put("period", period)
                .put("status", status.closed() ? "closed" : status == PeriodStatus.OPEN ? "open" : "unopened")
                .put("limitsVersion", terms.version());
    }

    private ObjectNode resource(int r) {
        ObjectNode resource = Json.object().put("id", model.resourceId(r));
        resource.set("sold", space(r, this::sold));
        resource.set("capacity", space(r, model::capacity));
        resource.set("ceiling", space(r, model::ceiling));
        resource.set("oversoldBy", space(r, this::oversoldBy));
        return resource;
    }

    private double sold(int row) {
        return books.load(period, model.resourceId(row / model.dimensions())).in(row % model.dimensions());
    }

    private double oversoldBy(int row) {
        return Math.max(0, sold(row) - model.capacity(row));
    }

    private double share(int row) {
        return sold(row) == 0 ? 0 : sold(row) / model.capacity(row);
    }

    private JsonNode space(int resource, IntToDoubleFunction ofRow) {
        JsonNode first = Json.number(ofRow.applyAsDouble(model.row(resource, 0)));
        if (model.dimensions() == 1) {
            return first;
        }
        ObjectNode cargo = Json.object();
        cargo.set("weight", first);
        cargo.set("volume", Json.number(ofRow.applyAsDouble(model.row(resource, 1))));
        return cargo;
    }
}
