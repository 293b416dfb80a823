package io.bookgate.controller.migration.hotels;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.controller.migration.WeeklyCurves;
import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.migration.Weeks;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;

/**
 * One night's share of a freed week. Only the week's sums were kept, so each night gets a seventh, in whole rooms and
 * cents that add up to them. The sums count a room once for all its nights in the week.
 */
record NightlyFigures(LocalDate sunday, LocalDate night) {
    private static final int NIGHTS = 7;

    PeriodNotes.Closing of(PeriodNotes.Closing week) {
        Double demand = week.expectedDemand();
        Double revenue = week.expectedRevenue();
        return new PeriodNotes.Closing(
                week.at(), demand == null ? null : demand / NIGHTS, revenue == null ? null : money(revenue));
    }

    /** The model is the night's, and gives the capacities that the week's figures do not. */
    FinalFigures of(FinalFigures week, NetworkModel model) {
        Map<String, Overrides.Capacity> capacities = new TreeMap<>();
        for (int r = 0; r < model.resources(); r++) {
            capacities.put(model.resourceId(r), FinalFigures.capacity(model.capacity(r), null));
        }
        week.capacities().forEach((id, capacity) -> {
            Weeks.RoomNight room = Weeks.resource(sunday, id);
            if (room != null && room.night().equals(night)) {
                capacities.put(room.roomType(), capacity);
            }
        });
        // The weekly classes of the guests who arrived say which nights they stayed, so these figures are exact.
        Map<String, Double> shown = new TreeMap<>();
        Map<String, Double> paid = new TreeMap<>();
        week.shown().forEach((id, rooms) -> {
            Stay unit = Weeks.bookingClass(sunday, id);
            if (unit != null && rooms > 0 && !night.isBefore(unit.arrival()) && night.isBefore(unit.departure())) {
                shown.merge(unit.roomType(), rooms, Double::sum);
                paid.merge(unit.roomType(), rooms * unit.rate(), Double::sum);
            }
        });
        paid.replaceAll((type, sum) -> sum / requireNonNull(shown.get(type)));

        long sold = whole(week.sold());
        long demand = whole(week.demand());
        Weeks.RoomNight peak = Weeks.resource(sunday, week.fullest());
        String fullest =
                peak != null && capacities.containsKey(peak.roomType()) ? peak.roomType() : model.resourceId(0);
        boolean isPeak = peak != null && peak.night().equals(night);
        return new FinalFigures(
                sold,
                money(week.revenue()),
                demand,
                week.censored(),
                curve(week.asked(), demand, week.demand()),
                curve(week.gained(), sold, week.sold()),
                fullest,
                isPeak ? week.load() : new Load(Math.min(week.load().weight(), (double) sold), 0),
                shown,
                capacities,
                paid,
                Map.of(),
                Map.of());
    }

    /** This night's seventh of a sum. The remainder goes to the last nights of the week. */
    private long whole(long sum) {
        return Math.floorDiv(sum, NIGHTS) + (WeeklyCurves.daysEarlier(night) < Math.floorMod(sum, NIGHTS) ? 1 : 0);
    }

    private double money(double sum) {
        return whole(Math.round(100 * sum)) / 100.0;
    }

    private Curve curve(Curve week, long own, long sum) {
        return Curve.EMPTY.plus(WeeklyCurves.of(night, week), sum == 0 ? 1.0 / NIGHTS : own / (double) sum);
    }
}
