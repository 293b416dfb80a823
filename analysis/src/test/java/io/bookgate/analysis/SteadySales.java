package io.bookgate.analysis;

import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Sells exactly the demand that a network states, evenly spaced, so that what should be learned is known. */
public final class SteadySales {
    /** A hundred customers on each day's noon departure, of whom 62 have come with 14 days left. */
    public static final String LINE = """
            id: line
            policy: %s
            horizonDays: 28
            schedule: [{times: ["12:00"]}]
            resources: [{id: seats, capacity: %d}]
            classes:
              - {id: saver, fare: 40, routes: [[seats]], demand: {mean: 60, profile: [2, 2, 1, 1]}}
              - {id: standard, fare: 75, routes: [[seats]], demand: {mean: 24, profile: [2, 2, 1, 1]}}
              - {id: flex, fare: 140, routes: [[seats]], demand: {mean: 16, profile: [1, 2, 2, 3]}}
            """;

    public final MemoryBooks books;
    private final NetworkModel model;
    private final Forecast stated;
    private int bookings;

    private record Arrival(double daysLeft, int c) {}

    public SteadySales(String yaml) {
        books = new MemoryBooks(yaml);
        model = books.snapshot().model();
        stated = Forecast.stated(model);
    }

    /** The moment at which a period has so many days left. */
    public static Instant at(String period, double daysLeft) {
        return Instant.parse(period + ":00Z").minusSeconds(Math.round(86_400 * daysLeft));
    }

    /** So many times the stated demand asks, while the time left falls from one figure to another. */
    public void sell(String period, double fromDays, double toDays, double times) {
        List<Arrival> arrivals = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            double due = 0.5;
            for (double days = fromDays; days > toDays; days -= 1.0 / 64) {
                for (due += times * stated.between(c, days, days - 1.0 / 64); due >= 1; due--) {
                    arrivals.add(new Arrival(days - 1.0 / 128, c));
                }
            }
        }
        arrivals.sort(Comparator.comparingDouble(arrival -> -arrival.daysLeft));
        for (Arrival each : arrivals) {
            Part part = model.ladders().includes(each.c)
                    ? Part.ofLadder(period, model.ladders().id(model.ladders().of(each.c)), model.fare(each.c), 1)
                    : Part.of(period, model.bookingClass(each.c).id(), 1);
            books.decide(
                    new Request.Book(model.network().id(), period, "B" + ++bookings, List.of(part), false, Stamp.NONE),
                    at(period, each.daysLeft));
        }
    }

    public PeriodOutlook outlook(String period, double daysLeft) {
        Sale sale = books.period(period);
        return new PeriodOutlook(sale.snapshot().rulebook(), sale.period(), at(period, daysLeft));
    }
}
