package io.bookgate.web.routes;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.report.Rounded;
import io.bookgate.analysis.report.ShadowReport;
import io.bookgate.controller.gate.state.DisputedRequests;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Stay;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shadow mode's comparison, by period and by request. */
final class ShadowRoutes {

    /**
     * A request that was answered differently. A stay has {@code stay} set, and any other request has {@code parts}.
     *
     * @param reason why Bookgate would have refused it; null if it would have accepted it
     * @param worth its fares
     */
    record Differing(
            String period,
            String id,
            @Nullable String changeId,
            @JsonInclude(NON_EMPTY) List<Asked> parts,
            @JsonUnwrapped @Nullable Stay stay,
            String actual,
            @Nullable String reason,
            @Nullable Number worth) {}

    record Asked(String period, @JsonProperty("class") String classId, int quantity) {}

    /** The requests that differed. {@code expired} counts those whose answers are no longer kept. */
    record Differences(List<Differing> requests, boolean complete, long expired) {}

    private ShadowRoutes() {}

    static Reply periods(Call call, BooksReader books) {
        return Reply.json(ShadowReport.of(
                books,
                DateQueries.unbounded(call),
                call.choice("order", "asc", "desc").equals("asc"),
                call.periodParameter("after").orElse(null),
                call.pageLength(1_000, 1_000)));
    }

    static Reply requests(Call call, GateBooks books) {
        int limit = call.pageLength(1_000, 5_000);
        ShadowReport.Disputes disputes = ShadowReport.disputes(
                books,
                DateQueries.unbounded(call),
                call.periodParameter("period").orElse(null));
        List<Differing> found = new ArrayList<>();
        boolean complete = true;
        for (int i = 0; i < disputes.periods().size() && found.size() <= limit; i++) {
            String period = disputes.periods().get(i);
            NetworkModel model =
                    books.snapshot().model().timetable().of(period).variant().model();
            DisputedRequests own = books.disputed(period);
            own.requests().forEach(each -> found.add(describe(model, period, each)));
            complete &= own.complete();
        }
        return Reply.json(new Differences(
                found.subList(0, Math.min(limit, found.size())),
                complete && found.size() <= limit,
                disputes.expired()));
    }

    private static Differing describe(NetworkModel model, String period, DisputedRequests.Disputed request) {
        List<Part> parts = request.accepted().plainParts();
        boolean stay = model.network().stays() != null && !parts.isEmpty();
        Reason reason = request.advice().reason();
        return new Differing(
                period,
                request.id(),
                request.changeId(),
                stay
                        ? List.of()
                        : parts.stream()
                                .map(part -> new Asked(part.period(), part.classId(), part.quantity()))
                                .toList(),
                stay ? Stay.of(parts) : null,
                (reason == null ? Outcome.REJECTED : Outcome.ACCEPTED).word(),
                reason == null ? null : reason.word(),
                Rounded.money(request.accepted().parts().stream()
                        .mapToDouble(part -> Revenue.ofPart(model, part, false).fares())
                        .sum()));
    }
}
