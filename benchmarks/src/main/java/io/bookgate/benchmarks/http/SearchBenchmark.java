package io.bookgate.benchmarks.http;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** One client reads a month of six departures a day: in one search, and one by one, in alternating rounds. */
@Command(name = "search", description = "Compares a search of 180 periods with 180 single reads.")
public final class SearchBenchmark implements Callable<Integer> {
    private static final String NETWORK = "/v1/networks/" + CoachLine.ID;
    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final int ROUNDS = 8;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws Exception {
        CoachLine line = new CoachLine(6, LocalDate.now(ZoneOffset.UTC).plusDays(1));
        Network stated = line.network(60);
        Network network = stated.toBuilder()
                .classes(stated.classes().stream()
                        .map(sold -> sold.withDemand(BookingClass.Demand.of(20)))
                        .toList())
                .build();
        List<String> periods = line.between(line.today(), line.today().plusDays(30))
                .map(departure -> NETWORK + "/periods/" + departure)
                .toList();
        List<byte[]> singles = periods.stream()
                .map(period -> Connection.request("GET", period + "/availability", ""))
                .toList();
        List<byte[]> search = List.of(Connection.request(
                "GET",
                NETWORK + "/availability?from=" + line.today() + "&to="
                        + line.today().plusDays(29),
                ""));
        Table table = new Table("reads")
                .text("selling", "Selling")
                .number("singles", "180 reads, ms", 2)
                .number("search", "A search, ms", 2)
                .number("ratio", "Ratio", 3);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try (LocalController local = LocalController.start(List.of(network));
                Connection reader = new Connection(local.controller().httpPort());
                Connection seller = new Connection(local.controller().httpPort())) {
            AtomicBoolean sells = new AtomicBoolean(true);
            Future<?> sales = thread.submit(() -> {
                for (int i = 0; sells.get() || i < periods.size(); i++) {
                    seller.exchange(Connection.request(
                            "POST",
                            periods.get(i % periods.size()) + "/bookings",
                            "{\"id\":\"" + i + "\",\"class\":\"flex\"}"));
                }
                return null;
            });
            row("warming up", reader, singles, search);
            table.row(row("yes", reader, singles, search));
            sells.set(false);
            sales.get();
            table.row(row("no", reader, singles, search));
        } finally {
            thread.shutdownNow();
        }
        table.print(Format.TABLE, command.commandLine().getOut());
        return 0;
    }

    private static Object[] row(String name, Connection reader, List<byte[]> singles, List<byte[]> search)
            throws IOException {
        double one = 0;
        double all = 0;
        for (int round = 0; round < ROUNDS; round++) {
            one += millis(reader, singles) / ROUNDS;
            all += millis(reader, search) / ROUNDS;
        }
        return new Object[] {name, one, all, all / one};
    }

    /** The mean time that all of some requests take. */
    private static double millis(Connection reader, List<byte[]> requests) throws IOException {
        long start = System.nanoTime();
        int passes = 0;
        for (; System.nanoTime() - start < ROUND.toNanos(); passes++) {
            for (byte[] request : requests) {
                reader.exchange(request);
            }
        }
        return (double) (System.nanoTime() - start) / 1e6 / passes;
    }
}
