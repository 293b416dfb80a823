package io.bookgate.analysis;

import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A made-up hotel whose weeks differ in how busy they are, and whose guests pay various rates and sometimes cancel. */
public final class SimulatedHotel {
    private static final int HORIZON = 30;
    public static final LocalDate FIRST = LocalDate.of(2027, 1, 4);

    public final MemoryBooks books;

    /** By day from the first, what happens at noon. */
    private final Map<Integer, List<Request>> requests = new HashMap<>();

    private int today = -HORIZON;

    /**
     * Draws the stays of so many nights.
     * @param rateCv how much the rates of one night's arrivals differ from another's
     * @param settings the entries of the network file's nights
     */
    public SimulatedHotel(int nights, double rateCv, long seed, String settings) {
        books = new MemoryBooks("""
                id: inn
                policy: dlp
                horizonDays: 30
                stays: {roomTypes: [{id: double, rooms: 40, rate: 100}], nights: [%s]}
                """.formatted(settings));
        SplittableRandom random = new SplittableRandom(seed);
        double busy = 1;
        int stays = 0;
        for (int night = 0; night < nights; night++) {
            busy = night % 7 == 0 ? around(random, 0.2) : busy;
            double rate = 100 * around(random, rateCv);
            for (double at = random.nextExponential(); at < 15 * busy; at += random.nextExponential()) {
                String id = "S" + ++stays;
                int lead = (int) (HORIZON * Math.pow(random.nextDouble(), 1.5));
                Stay stay = Stay.atRate(
                        "double",
                        FIRST.plusDays(night),
                        1 + random.nextInt(3),
                        1,
                        Math.rint(rate * around(random, 0.15)));
                on(night - lead).add(StayRequest.Book.of("inn", id, stay));
                if (lead > 0 && random.nextDouble() < 0.2) {
                    on(night - random.nextInt(lead)).add(new StayRequest.Cancel("inn", id, false, Stamp.NONE));
                }
            }
        }
    }

    private static double around(SplittableRandom random, double cv) {
        return Math.exp(cv * random.nextGaussian() - cv * cv / 2);
    }

    private List<Request> on(int day) {
        return requests.computeIfAbsent(day, unused -> new ArrayList<>());
    }

    /** Sells until a day begins, and closes the nights before it. */
    public void sellUntil(int day) {
        for (; today < day; today++) {
            on(today).forEach(request -> books.decide(request, morning(today).plusSeconds(43_200)));
            if (today >= 0) {
                books.learnFrom(FIRST.plusDays(today).toString(), morning(today + 1));
            }
        }
    }

    /** As it is seen this morning. */
    public PeriodOutlook outlook(int night) {
        Sale sale = books.period(FIRST.plusDays(night).toString());
        return new PeriodOutlook(sale.snapshot().rulebook(), sale.period(), morning(today));
    }

    /** What a night that has closed earned. */
    public double revenue(int night) {
        Tally.Fares fares = outlook(night).tally(0).fares();
        return fares.accepted() - fares.absent();
    }

    public static Instant morning(int day) {
        return FIRST.plusDays(day).atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
