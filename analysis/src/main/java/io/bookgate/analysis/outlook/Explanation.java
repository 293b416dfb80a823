package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says why a class is open or closed, with the figures that decide it. */
public final class Explanation {
    private final PeriodOutlook outlook;
    private final NetworkModel model;
    private final @Nullable Overrides networkWide;
    private final @Nullable Overrides own;

    public Explanation(PeriodOutlook outlook, @Nullable Overrides networkWide) {
        this.outlook = outlook;
        this.networkWide = networkWide;
        model = outlook.model();
        own = outlook.rules().overridesFor(outlook.books().period());
    }

    public String of(int c) {
        Reason reason = outlook.availability().refusal(c, 1);
        if (reason == null) {
            return open(c);
        }
        return switch (reason) {
            case BID_PRICE -> outbid(c) + neighbours(c, isClosedByModifier(c));
            case LIMIT ->
                limit(c, "learned limit")
                        + (outlook.availability().limit(c) == 0 ? "" : " The rest is kept for other fares.")
                        + neighbours(c, model.ladders().undercuts(c));
            case OVERRIDE -> overridden(c);
            case CEILING -> full(c);
            case NOT_ON_SALE ->
                model.timetable().isScheduled()
                        ? "Sales open " + Names.count(model.network().horizonDays(), "day") + " before."
                        : model.timetable().describeEarly(outlook.books().period(), outlook.now());
            case PERIOD_CLOSED -> "Sales have ended.";
            default ->
                model.timetable().isScheduled()
                        ? "The schedule has no such period."
                        : "There is no such " + model.words().period() + ".";
        };
    }

    /**
     * Names the neighbours that are unavailable or, if the fare is closed to keep its customers at higher fares, the
     * neighbours that those customers would buy.
     */
    private String neighbours(int c, boolean forItsCustomers) {
        if (!model.ladders().includes(c)) {
            return "";
        }
        NeighbourEffect effect = new NeighbourEffect(outlook, model.ladders().of(c));
        return effect.pressure()
                .or(() -> effect.diversion().filter(unused -> forItsCustomers))
                .map(sentence -> " " + sentence)
                .orElse("");
    }

    /** Whether the fare covers the bid price of its space, so that only the modifier can have closed it. */
    private boolean isClosedByModifier(int c) {
        return outlook.availability().bidPrice(c) - outlook.availability().modifier(c) <= model.fare(c);
    }

    private String open(int c) {
        if (outlook.terms().isOpened(c)) {
            return "It is held open, whatever its limit and bid price." + setBy("open/" + id(c));
        }
        double price = outlook.availability().bidPrice(c);
        double limit = outlook.availability().limit(c);
        double sold = outlook.tally(c).sold();
        if (model.ladders().rank(c) > 0
                && outlook.availability()
                                .refusal(
                                        model.ladders()
                                                .atRank(c, model.ladders().rank(c) - 1),
                                        1)
                        == null) {
            return "A cheaper fare of its ladder is open.";
        }
        List<String> grounds = new ArrayList<>();
        if (price > 0) {
            grounds.add(Wording.amount(model.fare(c)) + " covers " + worth(c, price));
        }
        if (limit < Double.POSITIVE_INFINITY) {
            grounds.add(
                    Wording.amount(sold) + " sold of a " + (setter("limits/" + id(c)) == null ? "learned" : "manual")
                            + " limit of " + Wording.whole(limit) + ".");
        }
        return grounds.isEmpty() ? "It has no limit, and there is room." : String.join(" ", grounds);
    }

    private String outbid(int c) {
        double price = outlook.availability().bidPrice(c);
        return price == Double.POSITIVE_INFINITY
                ? "At " + loadAndTime(c) + ", selling more is expected to cost more in denied service than it earns."
                : Wording.amount(model.fare(c)) + " is below " + worth(c, price);
    }

    private String worth(int c, double price) {
        double fare = model.fare(c);
        // Rounding must not make a fare seem to be below itself.
        String figure = Math.abs(price - fare) >= 1 && price >= 10
                ? Wording.whole(price)
                : String.format(Locale.ROOT, "%.2f", price);
        String unit = model.words().unit();
        String space = model.dimensions() > 1
                ? "its space is"
                : model.routes(c)[0].length() > 1 ? "its " + unit + "s are" : "a " + unit + " is";
        return "the " + figure + " that " + space + " worth at " + loadAndTime(c)
                + (model.ladders().undercuts(c) ? ", counting those who would pay more." : ".");
    }

    private String loadAndTime(int c) {
        int row = tightest(c);
        double days = outlook.daysBefore();
        String sold = model.upgrades().apply()
                ? Names.count(
                                Math.round(IntStream.range(0, model.rows())
                                        .mapToDouble(outlook::load)
                                        .sum()),
                                model.words().unit())
                        + " sold"
                : Wording.amount(outlook.load(row)) + " sold"
                        + (model.rows() > 1 ? " on " + Wording.row(model, row) : "");
        return sold
                + (Double.isNaN(days)
                        ? ""
                        : days < 1 ? ", on the last day" : ", " + Names.count((long) days, "day") + " out");
    }

    private String full(int c) {
        int row = tightest(c);
        if (model.upgrades().apply()) {
            // With one more booking, these are the resources among which there would be no room for it.
            Optional<Shortage> pool =
                    Shortage.all(model, each -> outlook.load(each) + (each == row ? 1 : 0), outlook.terms()::ceiling)
                            .stream()
                            .filter(each -> each.rows().get(row))
                            .findFirst();
            if (pool.isPresent()) {
                return full(
                        pool.get().subject("is", "are"),
                        pool.get().sum(outlook::load),
                        pool.get().sum(outlook.terms()::ceiling));
            }
        }
        return full(
                Wording.row(model, row) + " is",
                outlook.load(row),
                outlook.terms().ceiling(row));
    }

    private String full(String subject, double sold, double ceiling) {
        return subject + " full: " + Wording.amount(sold) + " sold, of at most "
                + Wording.amount(model.dimensions() == 1 ? Math.floor(ceiling + 1e-9) : ceiling) + ".";
    }

    /** The row on the class's first route that has room for the fewest further units. */
    private int tightest(int c) {
        return Arrays.stream(model.routes(c)[0].rows())
                .boxed()
                .min(Comparator.comparingDouble(row ->
                        (outlook.terms().ceiling(row) - outlook.load(row)) / model.size(c, model.dimension(row))))
                .orElseThrow();
    }

    private String overridden(int c) {
        boolean stopped = outlook.terms().stops(c);
        String path = outlook.rules().isStopped(outlook.books().period())
                ? "stopSale"
                : stopped ? "nights/" + id(c) + "/stopSale" : "limits/" + id(c);
        if (stopped && setter(path) == null) {
            return "Sales are stopped by the network's own settings.";
        }
        return (stopped ? "Sales are stopped." : limit(c, "manual limit")) + setBy(path);
    }

    /** A sentence that names the author of a setting, if that is known. */
    private String setBy(String path) {
        Overrides deciding = setter(path);
        String by = deciding == null ? null : deciding.signatureOf(path).by();
        if (deciding == null || by == null) {
            return "";
        }
        return " Set by " + by
                + (deciding.period() == null ? ", for every " + model.words().period() + "." : ".");
    }

    private String limit(int c, String kind) {
        double limit = outlook.availability().limit(c);
        return limit == 0
                ? "Its " + kind + " is 0."
                : Wording.amount(outlook.tally(c).sold()) + " sold has reached its " + kind + " of "
                        + Wording.whole(limit) + ".";
    }

    /** The overrides whose setting is in force. */
    private @Nullable Overrides setter(String path) {
        return own != null && own.settings().containsKey(path)
                ? own
                : networkWide != null && networkWide.settings().containsKey(path) ? networkWide : null;
    }

    private String id(int c) {
        return model.bookingClass(c).id();
    }
}
