package io.bookgate.cli.guarantees;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How long each kind of fault interrupted decisions. The times are reported, never asserted. */
final class Recoveries {
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();
    private int kills;
    private long requests;

    void add(String fault, long startedNanos) {
        double took = (System.nanoTime() - startedNanos) / 1e9;
        seconds.computeIfAbsent(fault, key -> new ArrayList<>()).add(took);
        System.out.printf(Locale.ROOT, "%s: %.1f s%n", fault, took);
    }

    void countKill() {
        kills++;
    }

    void countRequests(long audited) {
        requests += audited;
    }

    int kills() {
        return kills;
    }

    long requests() {
        return requests;
    }

    @Override
    public String toString() {
        Table table = new Table("faults")
                .text("fault", "Seconds to the first decision")
                .number("times", "Times", 0)
                .number("median", "Median", 1)
                .number("worst", "Worst", 1);
        seconds.forEach((fault, times) -> {
            List<Double> sorted = times.stream().sorted().toList();
            table.row(fault, sorted.size(), sorted.get(sorted.size() / 2), sorted.get(sorted.size() - 1));
        });
        StringWriter text = new StringWriter();
        table.print(Format.TABLE, new PrintWriter(text));
        return text + String.format(Locale.ROOT, "%d kills and %,d audited requests.", kills, requests);
    }
}
