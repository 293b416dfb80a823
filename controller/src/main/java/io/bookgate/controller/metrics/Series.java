package io.bookgate.controller.metrics;

import java.util.List;
import java.util.Locale;

/** The series that are put together afresh for each scrape. A counter's name gains {@code _total}. */
enum Series {
    DECISIONS(Kind.COUNTER, "Committed decisions of every type, repeats included.", "network class outcome reason"),
    BOOKINGS(Kind.COUNTER, "First answers to booking requests.", "network outcome reason"),
    REVENUE_BOOKED(Kind.COUNTER, "Fares accepted, and added by amendments.", "network class"),
    REVENUE_RETURNED(Kind.COUNTER, "Fares refunded, and taken off by amendments.", "network"),
    HOLDS(Kind.COUNTER, "Holds that were granted, confirmed, released and expired.", "network event"),
    SHADOW_REVENUE(
            Kind.COUNTER, "Revenue of the periods closed in shadow mode, as sold and as advised.", "network side"),
    SHADOW_PERIOD_REVENUE(
            Kind.GAUGE, "The last closed period's revenue in shadow mode, as sold and as advised.", "network side"),
    SHADOW_DIFFERENCES(
            Kind.COUNTER, "Requests in closed periods on which shadow mode's advice differed.", "network advice"),
    LADDER_UNITS(Kind.COUNTER, "Units booked in the classes of a ladder.", "network ladder"),
    LADDER_FARES(Kind.COUNTER, "Fares booked in the classes of a ladder.", "network ladder"),
    LADDER_FARE_ON_OFFER(
            Kind.GAUGE, "A ladder's cheapest open fare in the next period. Absent if none.", "network ladder"),
    RECOMMENDED_RATE(Kind.GAUGE, "The mean rate or fare to sell at over the coming days.", "network product days"),
    USUAL_RATE(Kind.GAUGE, "The mean usual rate or fare for the coming days.", "network product days"),
    DIVERSION_RATIO(
            Kind.GAUGE, "The share of a departure's lost sales that move to other departures.", "network market"),
    BOOKING_LIMIT(Kind.GAUGE, "A class's network-wide limit, manual or learned. Absent if none.", "network class"),
    LIMITS_AGE_SECONDS(Kind.GAUGE, "The time since the network's controls were published.", "network"),
    LIMITS_VERSION(Kind.GAUGE, "The version of the controls in force; 0 before the first.", "network"),
    LEARNED_PERIODS(Kind.GAUGE, "How many periods the controls in force were learned from.", "network"),
    OPEN_PERIODS(Kind.GAUGE, "Periods on sale.", "network"),
    CLOSED_PERIODS(Kind.COUNTER, "Periods closed.", "network"),
    LAST_CLOSE_AGE_SECONDS(Kind.GAUGE, "The time since a period of the network last closed.", "network"),
    LOAD_RATIO(Kind.GAUGE, "What was on the books at the last close, over capacity.", "network resource"),
    PERIOD_REVENUE(Kind.GAUGE, "The last closed period's revenue, expected and realised.", "network kind"),
    PERIOD_DEMAND(Kind.GAUGE, "The last closed period's demand in units, expected and realised.", "network kind"),
    FORECAST_ERROR_RATIO(Kind.GAUGE, "The last closed period's demand over its forecast, less 1.", "network"),
    SCORED_REVENUE(Kind.COUNTER, "Revenue summed over the closed periods that had a forecast.", "network kind"),
    SCORED_DEMAND(Kind.COUNTER, "Demand summed over the closed periods that had a forecast.", "network kind"),
    REFITS(Kind.COUNTER, "Refits that published controls.", "network"),
    REFIT_FAILURES(Kind.COUNTER, "Refits that failed, and left the last controls in force.", "network"),
    REFIT_FAILING(Kind.GAUGE, "1 if the network's last refit failed.", "network"),
    LAST_REFIT_SECONDS(Kind.GAUGE, "How long the network's last good refit took.", "network"),
    OUTLIERS(Kind.GAUGE, "Pairs of period and class with a figure that the last refit left out.", "network"),
    RUNNING(Kind.GAUGE, "1 if the application is processing all its partitions.", "application"),
    PARTITIONS(Kind.GAUGE, "Partitions that this instance is in charge of.", "application"),
    LAG_RECORDS(Kind.GAUGE, "Records that wait in Kafka for this instance.", "application topic"),
    RESTORE_REMAINING_RECORDS(Kind.GAUGE, "Changelog offsets still to be restored.", "application"),
    RESTORED_RECORDS(Kind.COUNTER, "Changelog records restored.", "application");

    enum Kind {
        COUNTER,
        GAUGE
    }

    private final Kind kind;
    private final String help;
    private final String labels;

    Series(Kind kind, String help, String labels) {
        this.kind = kind;
        this.help = help;
        this.labels = labels;
    }

    String metricName() {
        return "bookgate_" + name().toLowerCase(Locale.ROOT);
    }

    Kind kind() {
        return kind;
    }

    String help() {
        return help;
    }

    List<String> labels() {
        return List.of(labels.split(" ", -1));
    }
}
