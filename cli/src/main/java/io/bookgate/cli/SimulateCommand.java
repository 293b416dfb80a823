package io.bookgate.cli;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.traffic.Customers;
import io.bookgate.simulator.traffic.PeriodResult;
import io.bookgate.simulator.traffic.Traffic;
import io.bookgate.simulator.traffic.TypicalDay;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        defaultValueProvider = Environment.class,
        description = {
            "Send simulated customers to a running Bookgate.",
            "The customers follow the demand that the network file states. Each simulated period gets a new id, and "
                    + "at its end it is closed and its demand is reported. If the server has this network from "
                    + "anywhere but simulate, the customers book on a copy named ID.simulated, so real sales are "
                    + "not touched."
        })
final class SimulateCommand implements Runnable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    @Parameters(
            paramLabel = "NETWORK",
            description = "The network file. It is published if the server does not have" + " it yet.")
    private Path file;

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--periods",
            paramLabel = "N",
            defaultValue = "20",
            description = "How many periods to sell. For a timetable with fare ladders, this counts whole days. "
                    + "Default: 20.")
    private long periods;

    @Option(
            names = "--rate",
            paramLabel = "R",
            description = "How many requests to send each second. Default: as many as Bookgate can answer.")
    private @Nullable Double rate;

    @Option(
            names = "--open",
            paramLabel = "N",
            defaultValue = "4",
            description = "How many periods are on sale at once. Default: 4.")
    private int open;

    @Option(
            names = "--cancellations",
            paramLabel = "SHARE",
            defaultValue = "0.05",
            description =
                    "The chance that a booking made on the first day of sales is cancelled later. Default: " + "0.05.")
    private double cancellations;

    @Mixin
    private Seed seed;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Ranges.require("--periods", (double) periods, 1, 1e12);
        Ranges.require("--open", open, 1, 1_000);
        Ranges.require("--cancellations", cancellations, 0, 0.99);
        if (rate != null) {
            Ranges.require("--rate", rate, 0.001, 1e9);
        }
        Network stated = NetworkFile.read(file);
        TypicalDay.checkSimulable(stated);

        PeriodTable table = new PeriodTable(output);
        try (Rehearsal rehearsal = Rehearsal.of(stated, periods, kafka.connect(), kafka.topics());
                Customers customers = new Customers(rehearsal.network(), cancellations, seed.value())) {
            String id = rehearsal.network().id();
            if (!id.equals(stated.id())) {
                output.err()
                        .println("The customers book on a copy, " + id + ", and " + stated.id() + " is left as it is.");
            }
            TypicalDay.describe(rehearsal.network()).forEach(output::note);
            Traffic.Plan plan = new Traffic.Plan(
                    names(rehearsal), periods, open, rate == null ? Double.POSITIVE_INFINITY : rate, PATIENCE);
            new Traffic(customers, rehearsal.connection(), () -> false).sellOverlapping(plan, new Rows(table));
            table.finish();
            ControlsTables.closeness(rehearsal.network(), rehearsal.connection().controls())
                    .ifPresent(output::note);
        }
    }

    private static LongFunction<String> names(Rehearsal rehearsal) {
        String prefix = newPrefix();
        return TypicalDay.hasDepartures(rehearsal.network())
                ? day -> rehearsal.firstDay().plusDays(day).toString()
                : day -> String.format(Locale.ROOT, "%s%04d", prefix, day + 1);
    }

    /**
     * Returns a prefix for period ids. It sorts by the time of the run, and differs between runs that start together.
     */
    private static String newPrefix() {
        String time = DateTimeFormatter.ofPattern("yyMMdd-HHmmss", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.now());
        return Rehearsal.PERIODS + time + "-" + HexFormat.of().toHexDigits((short) new SecureRandom().nextInt()) + "-";
    }

    private final class Rows implements Traffic.Listener {
        private final PeriodTable table;
        private boolean warned;

        Rows(PeriodTable table) {
            this.table = table;
        }

        @Override
        public void sold(PeriodResult result) {
            table.add(result);
        }

        @Override
        public void unanswered(String period, int requests) {
            if (!warned) {
                output.err()
                        .println("No gate has answered for " + PATIENCE.toSeconds()
                                + " s. The requests will wait in Kafka, and the aggregates will give demand only.");
            }
            warned = true;
            table.addUnanswered(period, requests);
        }
    }
}
