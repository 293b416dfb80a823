package io.bookgate.controller.http.routes;

import io.bookgate.optimizer.lp.Service;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PeriodView;
import io.bookgate.controller.http.server.ReplyJson;
import io.bookgate.controller.query.GateReader;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Availability;
import io.bookgate.inventory.rule.Terms;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** One period's committed books as JSON, at three levels of detail. */
final class PeriodReport {
    private final NetworkSnapshot snapshot;
    private final PeriodView books;
    private final String period;
    private final Terms terms;
    private final NetworkModel model;

    PeriodReport(GateReader.Sale sale) {
        snapshot = sale.snapshot();
        books = sale.period();
        period = books.period();
        terms = snapshot.rulebook().termsFor(period);
        model = terms.model();
    }

    ObjectNode availability(Stamp stamp, Instant now) {
        Availability available = Availability.of(snapshot.rulebook(), books, period, stamp, now);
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
        for (Tally tally : books.tallies().values()) {
sold += tally.held();
}
double revenue = Service.revenue(model, books.status(), books.tallies()).net();
        ObjectNode report = heading()
                .put("overridden", snapshot.rulebook().overridesFor(period) != null)
                .put("sold", sold);
        report.set("revenue", ReplyJson.number(revenue));
        report.set("fullest", resource(fullest / model.dimensions()));
        return report;
    }

    ObjectNode detail(Instant now) {
        Availability available = Availability.of(snapshot.rulebook(), books, period, Stamp.NONE, now);
        Set<String> manual = OverrideRoutes.manualLimits(snapshot, period).keySet();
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
            each.set("limit", ReplyJson.number(terms.limit(c)));
            each.set("used", ReplyJson.number(tally.sold()));
        }
        ArrayNode resources = report.putArray("resources");
        for (int r = 0; r < model.resources(); r++) {
            resources.add(resource(r));
        }
        return report;
    }

    private ObjectNode heading() {
        PeriodStatus status = books.status();
        return ReplyJson.object()
                .put("network", snapshot.network().id())
                .put("period", period)
                .put("status", status.closed() ? "closed" : status == PeriodStatus.OPEN ? "open" : "unopened")
                .put("limitsVersion", terms.version());
    }

    private ObjectNode resource(int r) {
        ObjectNode resource = ReplyJson.object().put("id", model.resourceId(r));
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
        JsonNode first = ReplyJson.number(ofRow.applyAsDouble(model.row(resource, 0)));
        if (model.dimensions() == 1) {
            return first;
        }
        ObjectNode cargo = ReplyJson.object();
        cargo.set("weight", first);
        cargo.set("volume", ReplyJson.number(ofRow.applyAsDouble(model.row(resource, 1))));
        return cargo;
    }
}
