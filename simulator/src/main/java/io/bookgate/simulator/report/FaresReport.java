package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.RateWords.money;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.rates.FareSheet;
import io.bookgate.schemas.Network;
import java.util.List;

/** The page of a network that sells no stays: one table of what to offer. */
public final class FaresReport {
    private FaresReport() {}

    record Page(String id, String morning, boolean any, List<Offer> offers) {}

    record Offer(
            String period,
            String ladder,
            String classId,
            String fare,
            String seats,
            String limit,
            String floor,
            String onBooks,
            String pickup,
            String forecast,
            String reason) {}

    public static String of(Network network, FareSheet sheet) {
        List<Offer> offers = sheet.rows().stream().map(FaresReport::offer).toList();
        return Templates.fill(
                "fares.mustache", new Page(network.id(), RateWords.night(sheet.asOf()), !offers.isEmpty(), offers));
    }

    private static Offer offer(FareSheet.Row row) {
        return new Offer(
                row.period(),
                requireNonNullElse(row.ladder(), "–"),
                requireNonNullElse(row.classId(), "–"),
                money(row.fare()),
                Figures.whole(row.seats()),
                Figures.whole(row.limit() == null ? Double.NaN : row.limit()),
                money(row.floor()),
                Figures.whole((double) row.onBooks()),
                Figures.signed((double) row.pickup7d()),
                Figures.whole(requireNonNullElse(row.forecast(), Double.NaN)),
                row.reason());
    }
}
