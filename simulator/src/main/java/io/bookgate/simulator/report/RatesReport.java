package io.bookgate.simulator.report;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.simulator.recommend.PastForecasts;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A hotel's page for one morning: what to act on, the calendar, the forecast, and how far to trust them. */
public final class RatesReport {
    /** More nights than these make a chart's weekends run together. */
    private static final int CHARTED_NIGHTS = 60;

    private static final int COMING_NIGHTS = 30;
    private static final int LISTED = 12;

    private final Network network;
    private final RateSheet sheet;
    private final PastForecasts past;
    private final List<RateMonth> months;
    private final RateChanges changes;
    private final NightsToCheck toCheck;

    record Choice(int type, String name, boolean first) {}

    record PastRow(String ahead, String nights, String error, String pickupError, String bias, String covered) {}

    private RatesReport(Network network, RateSheet sheet, PastForecasts past) {
        this.network = network;
        this.sheet = sheet;
        this.past = past;
        months = RateMonth.of(sheet);
        changes = new RateChanges(sheet);
        toCheck = new NightsToCheck(network, sheet);
    }

    /** Returns the HTML page. It uses nothing that the export records on or after the sheet's morning. */
    public static String of(Network network, RateSheet sheet, PastForecasts past) {
        return Templates.fill("rates.mustache", new RatesReport(network, sheet, past));
    }

    String id() {
        return network.id();
    }

    String morning() {
        return RateWords.night(sheet.asOf());
    }

    String span() {
        return Names.count(sheet.house().size(), "night");
    }

    String priceResponse() {
        return sheet.priceResponse();
    }

    /** The first nights, added up like a month. */
    RateMonth coming() {
        return new RateMonth(
                months.get(0).month(),
                months.stream()
                        .flatMap(month -> month.nights().stream())
                        .limit(COMING_NIGHTS)
                        .toList());
    }

    List<RateMonth> months() {
        return months;
    }

    List<Choice> choices() {
        List<String> types = requireNonNull(network.stays()).roomTypeIds();
        return IntStream.range(0, types.size())
                .mapToObj(type -> new Choice(type, types.get(type), type == 0))
                .toList();
    }

    String changesInShort() {
        return changes.summary();
    }

    List<RateChanges.Change> changes() {
        return changes.largest(LISTED);
    }

    boolean anyChange() {
        return !changes().isEmpty();
    }

    List<NightsToCheck.Finding> findings() {
        return toCheck.first(LISTED);
    }

    String findingsInShort() {
        int more = toCheck.nightsBeyond(LISTED);
        return findings().isEmpty()
                ? "No night stands out."
                : "For a run of nights, the figures are those of the first."
                        + (more == 0 ? "" : " Not listed: " + Names.count(more, "other night") + ".");
    }

    private List<RateSheet.House> charted() {
        return sheet.house().subList(0, Math.min(CHARTED_NIGHTS, sheet.house().size()));
    }

    LineChart rooms() {
        LineChart chart = chart("Rooms by night", RateSheet.Expected::rooms)
                .line("on the books", "c1", values(RateSheet.House::onBooks));
        return charted().stream().allMatch(night -> night.lastYear() == null)
                ? chart
                : chart.line(
                        "on the books a year ago",
                        "fcfs",
                        values(night -> night.lastYear() == null ? Double.NaN : night.lastYear()));
    }

    LineChart adr() {
        return chart("ADR by night", RateSheet.Expected::adr).withoutZero();
    }

    LineChart revpar() {
        return chart("RevPAR by night", RateSheet.Expected::revpar);
    }

    private LineChart chart(String description, Function<RateSheet.Expected, @Nullable Interval> figure) {
        List<String> dates =
                charted().stream().map(night -> night.date().toString()).toList();
        return new LineChart(description, dates, Figures::compact)
                .line("forecast", values(figure, Interval::mean))
                .band("its range", values(figure, Interval::low), values(figure, Interval::high));
    }

    private double[] values(Function<RateSheet.Expected, @Nullable Interval> figure, ToDoubleFunction<Interval> part) {
        return values(night -> {
            Interval interval = figure.apply(night.expected());
            return interval == null ? Double.NaN : part.applyAsDouble(interval);
        });
    }

    private double[] values(ToDoubleFunction<RateSheet.House> figure) {
        return charted().stream().mapToDouble(figure).toArray();
    }

    boolean anyPast() {
        return !past.ranges().isEmpty();
    }

    String pastInShort() {
        if (!anyPast()) {
            return "The export is too short to try a forecast on an earlier morning.";
        }
        String error = tenths(pastMean(PastForecasts.Range::error));
        String pickup = tenths(pastMean(PastForecasts.Range::pickupError));
        return "From " + Names.count(past.mornings().size(), "earlier morning") + " since "
                + past.mornings().get(0) + ", the forecast was off by " + error
                + " rooms a night, and simple pickup by "
                + pickup + ".";
    }

    private double pastMean(ToDoubleFunction<PastForecasts.Range> figure) {
        return past.ranges().stream()
                        .mapToDouble(range -> range.nights() * figure.applyAsDouble(range))
                        .sum()
                / past.ranges().stream().mapToInt(PastForecasts.Range::nights).sum();
    }

    List<PastRow> pastRows() {
        return past.ranges().stream()
                .map(range -> new PastRow(
                        range.fromDays() + "–" + range.toDays(),
                        Figures.whole(range.nights()),
                        tenths(range.error()),
                        tenths(range.pickupError()),
                        (Math.rint(10 * range.bias()) > 0 ? "+" : "") + tenths(range.bias()),
                        Figures.whole(100 * range.covered()) + "%"))
                .toList();
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", Math.rint(10 * value) / 10 + 0.0)
                .replace('-', '−');
    }
}
