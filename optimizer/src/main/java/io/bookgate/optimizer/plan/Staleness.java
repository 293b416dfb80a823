package io.bookgate.optimizer.plan;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.learning.Learner;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Whether a season's or a period's controls are worth solving again. A year has hundreds of them, and one more closed
 * period changes most of their forecasts by next to nothing.
 *
 * @param today the date of the latest period learned from
 * @param periods how many were learned from
 * @param usual the forecast for no period in particular
 * @param patience a multiplier on how much demand must come between solves where requests state their own fares: 1, or
 *     more where each solve takes long
 */
record Staleness(Network network, @Nullable LocalDate today, int periods, Forecast usual, double patience) {

    /** A smaller move is within a forecast's own error. */
    private static final double DEMAND_CHANGE = 0.05;
    /**
     * Controls for one week of the year are solved again whenever this share of its demand has come, or a third of it
     * if the forecast has moved.
     */
    private static final double CURVE_SHARE = 0.35;

    /**
     * The share that replaces {@link #CURVE_SHARE} where requests state their own fares. Those drift too, and controls
     * do not record the fares that they were solved for.
     */
    private static final double STATED_FARES_SHARE = 0.1;

    /** Other controls are solved again after this many periods, or sooner while the history is short. */
    private static final int PERIODS = 14;

    /**
     * Whether to solve again.
     *
     * @param forecast asked for only if the answer depends on it
     */
    boolean isStale(Controls held, String basis, Supplier<Forecast> forecast, Learner.@Nullable Outlook outlook) {
        if (!basis.equals(held.basis())) {
            return true;
        }
        String through = held.learnedThrough();
        PeriodDate solved = through == null ? null : PeriodDate.of(through, network.timeZone());
        if (outlook == null || outlook.slot().week() == CalendarSlot.ANY || solved == null || today == null) {
            boolean aged = solved != null
                    && today != null
                    && solved.date().plusWeeks(PERIODS).isBefore(today);
            return aged || periods - held.aggregates() > Math.min(PERIODS, periods / 5) || moved(held, forecast.get());
        }
        long then = ChronoUnit.DAYS.between(solved.date(), outlook.day());
        double share = shareBetween(usual, then, ChronoUnit.DAYS.between(today, outlook.day()));
        double enough = usual.classes().stream().anyMatch(each -> each.traits().fareCv() > 0)
                ? Math.min(CURVE_SHARE, patience * STATED_FARES_SHARE)
                : CURVE_SHARE;
        return then > 366 || share > enough || (share > enough / 3 && moved(held, forecast.get()));
    }

    private static boolean moved(Controls held, Forecast forecast) {
        double before = held.expectedDemand() == null ? 0 : held.expectedDemand();
        return Math.abs(forecast.total() - before) > DEMAND_CHANGE * before;
    }

    private static double shareBetween(Forecast forecast, long fromDays, long toDays) {
        double demand = 0;
        for (int c = 0; c < forecast.model().classes(); c++) {
            demand += forecast.between(c, (double) fromDays, (double) toDays);
        }
        return demand / forecast.total();
    }
}
