package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The demand for each class in one period, whether it was accepted or not. A class that a map leaves out is unobserved,
 * not zero.
 *
 * @param booked units accepted, including those cancelled later
 * @param shown units that arrived, of those booked and not cancelled
 * @param censored classes whose true demand is at least the figure
 * @param detail when and at what fares demand came
 * @param withdrawn true if this record takes back all external figures for the period. It then gives no figures itself
 * @param refused for censored classes, the units of {@code demand} that were turned away. The gate gives this when it
 *     cannot tell whether it saw every refusal, and leaves that to the learner to judge
 * @param offers when the ladders' classes were on offer, and at what fares
 */
@JsonPropertyOrder({
    "network",
    "period",
    "source",
    "withdrawn",
    "demand",
    "booked",
    "cancelled",
    "shown",
    "censored",
    "refused"
})
public record Aggregate(
        String network,
        String period,
        @JsonProperty(defaultValue = "external") Source source,
        @JsonInclude Map<String, Long> demand,
        Map<String, Long> booked,
        Map<String, Long> cancelled,
        Map<String, Long> shown,
        List<String> censored,
        Map<String, ClassDetail> detail,
        boolean withdrawn,
        Map<String, Long> refused,
        @Nullable OfferLog offers) {

    /** Who counted the figures. External figures take precedence over the gate's. */
    public enum Source implements Word {
        GATE,
        EXTERNAL
    }

    public Aggregate {
        Require.key("network", network);
        Require.key("period", period);
        demand = counts("demand", demand);
        booked = counts("booked", booked);
        cancelled = counts("cancelled", cancelled);
        shown = counts("shown", shown);
        Require.count("censored", censored.size(), 0, Bounds.CLASSES);
        censored = List.copyOf(censored);
        Require.count("detail", detail.size(), 0, Bounds.CLASSES);
        detail = Require.ordered(detail);
        refused = counts("refused", refused);
    }

    /** The record that takes back a period's external figures. The gate's own then count again. */
    public static Aggregate withdrawal(String network, String period) {
        return new Aggregate(
                network,
                period,
                Source.EXTERNAL,
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                Map.of(),
                true,
                Map.of(),
                null);
    }

    /** An external aggregate that gives only demand. */
    public static Aggregate of(String network, String period, Map<String, Long> demand) {
        return new Aggregate(
                network,
                period,
                Source.EXTERNAL,
                demand,
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                Map.of(),
                false,
                Map.of(),
                null);
    }

    /** The same figures, as another source's. */
    public Aggregate withSource(Source other) {
        return new Aggregate(
                network, period, other, demand, booked, cancelled, shown, censored, detail, false, refused, offers);
    }

    /** This aggregate with other detail in place of all its own. */
    public Aggregate withDetail(Map<String, ClassDetail> other) {
        return new Aggregate(
                network, period, source, demand, booked, cancelled, shown, censored, other, false, refused, offers);
    }

    public Aggregate withOffers(@Nullable OfferLog other) {
        return new Aggregate(
                network, period, source, demand, booked, cancelled, shown, censored, detail, false, refused, other);
    }

    /** This aggregate without what was booked, cancelled and shown. */
    public Aggregate withoutOutcomes() {
        return new Aggregate(
                network, period, source, demand, Map.of(), Map.of(), Map.of(), censored, detail, false, refused,
                offers);
    }

    /**
     * Merges this aggregate over one of lower precedence for the same period: an external one over the gate's, or a
     * later external one over an earlier. Each figure that this one gives wins. The aggregate that supplies a class's
     * demand also decides whether that class is censored.
     */
    public Aggregate over(Aggregate weaker) {
        List<String> stillCensored = new ArrayList<>(censored);
        weaker.censored.stream().filter(id -> !demand.containsKey(id)).forEach(stillCensored::add);
        // Detail without a curve does not say how many units it describes, so drop it if the demand is corrected.
        Map<String, ClassDetail> stillTrue = new LinkedHashMap<>(weaker.detail);
        stillTrue.entrySet().removeIf(entry -> entry.getValue().asked().isEmpty() && corrects(weaker, entry.getKey()));
        Map<String, Long> stillRefused = new LinkedHashMap<>(weaker.refused);
        weaker.refused.forEach((id, units) -> {
            if (demand.containsKey(id)) {
                stillRefused.remove(id);
                // This curve includes refusals, so drop the closed times, or it would be read as covering only the time
                // on sale.
                stillTrue.computeIfPresent(id, (unused, own) -> units > 0 ? own.withoutClosed() : own);
            }
        });
        return new Aggregate(
                network,
                period,
                source,
                Require.merged(weaker.demand, demand),
                Require.merged(weaker.booked, booked),
                Require.merged(weaker.cancelled, cancelled),
                Require.merged(weaker.shown, shown),
                stillCensored.stream().distinct().toList(),
                Require.merged(stillTrue, detail),
                false,
                Require.merged(stillRefused, refused),
                offers != null ? offers : stillTrue(weaker.offers));
    }

    /**
     * The weaker aggregate's offer log, without its arrivals if this aggregate gives its own days on offer. Arrivals
     * imply days on offer too, and could contradict them. The spells are kept, because they give the fares.
     */
    private @Nullable OfferLog stillTrue(@Nullable OfferLog weaker) {
        return weaker != null
                        && detail.values().stream()
                                .anyMatch(own -> !own.offered().isEmpty())
                ? weaker.withoutArrivals()
                : weaker;
    }

    private boolean corrects(Aggregate weaker, String id) {
        return demand.containsKey(id) && !demand.get(id).equals(weaker.demand.get(id));
    }

    private static Map<String, Long> counts(String field, Map<String, Long> counts) {
        Require.count(field, counts.size(), 0, Bounds.CLASSES);
        counts.forEach((id, count) -> {
            Require.text(field, id);
            if (count < 0 || count > Bounds.DEMAND) {
                Require.between(field + "[" + Names.quote(id) + "]", (double) count, 0, (double) Bounds.DEMAND);
            }
        });
        return Require.ordered(counts);
    }
}
