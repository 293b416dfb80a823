package io.bookgate.cli;

import static io.bookgate.schemas.Names.count;
import static io.bookgate.simulator.report.RateWords.money;

import io.bookgate.analysis.rates.StayPrice;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.JsonOutput;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stays;
import io.bookgate.simulator.report.RateWords;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * {@code bookgate quote}: the answer to one enquiry, such as a group's. The command succeeds even if the stay is not
 * available.
 */
@Command(name = "quote", description = "Quote a hotel stay from an export: the price to ask, and the least to accept.")
final class QuoteCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--arrival",
            required = true,
            paramLabel = "DATE",
            converter = MorningOptions.Days.class,
            description = "The date of arrival.")
    private LocalDate arrival;

    @Option(names = "--nights", required = true, paramLabel = "N", description = "How many nights the guests stay.")
    private int nights;

    @Option(
            names = "--rooms",
            paramLabel = "N",
            defaultValue = "1",
            description = "How many rooms they need. " + "Default: 1.")
    private int rooms;

    @Option(
            names = "--room-type",
            paramLabel = "TYPE",
            description = "The room type. Default: the lowest type, with" + " upgrades where they are needed.")
    private @Nullable String roomType;

    @Mixin
    private MorningOptions options;

    @Override
    public Integer call() throws IOException {
        Ranges.require("--nights", nights, 1, Bounds.NIGHTS);
        Ranges.require("--rooms", rooms, 1, Bounds.QUANTITY);
        Network network = options.network();
        Stays stays = network.stays();
        if (stays == null) {
            throw new InputException(options.networkFile() + " sells no stays, so there is none to quote."
                    + " bookgate recommend gives each period's fares.");
        }
        if (roomType != null && !stays.roomTypeIds().contains(roomType)) {
            throw new InputException(
                    "--room-type is " + Names.quote(roomType) + ". " + Names.suggest(roomType, stays.roomTypeIds()));
        }
        StayPrice price = options.read(network, command.commandLine().getErr()).quote(roomType, arrival, nights, rooms);
        PrintWriter out = command.commandLine().getOut();
        switch (options.form()) {
            case TEXT -> print(price, out);
            case CSV -> asRow(price).print(Format.CSV, out);
            case JSON -> out.println(JsonOutput.pretty(price));
        }
        return 0;
    }

    private void print(StayPrice price, PrintWriter out) {
        out.println(count(rooms, "room") + " of " + Table.printable(price.roomType()) + " for " + count(nights, "night")
                + " from " + RateWords.night(arrival));
        if (!price.available()) {
            out.println(
                    price.detail() == null
                            ? "Not available: " + price.reason() + "."
                            : "Not available. " + Table.printable(price.detail()));
            return;
        }
        out.println("Total to ask:   " + money(price.total()));
        out.println("Least to take:  " + money(price.minTotal()));
        out.println("Rates by night: "
                + price.rates().stream().map(RateWords::money).collect(Collectors.joining("  ")));
    }

    private Table asRow(StayPrice price) {
        return new Table("quote")
                .text("arrival", "")
                .number("nights", "", 0)
                .number("rooms", "", 0)
                .text("room_type", "")
                .text("available", "")
                .number("total", "", 2)
                .number("min_total", "", 2)
                .text("reason", "")
                .number("rooms_that_fit", "", 0)
                .row(
                        arrival,
                        nights,
                        rooms,
                        price.roomType(),
                        price.available(),
                        price.total(),
                        price.minTotal(),
                        price.reason(),
                        price.roomsThatFit());
    }
}
