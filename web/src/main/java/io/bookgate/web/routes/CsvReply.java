package io.bookgate.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A list as a spreadsheet. */
final class CsvReply {
    private CsvReply() {}

    static boolean isWanted(Call call) {
        return call.parameter("format").isPresent()
                ? call.choice("format", "json", "csv").equals("csv")
                : call.headers().getOrDefault("Accept", "").contains("text/csv");
    }

    static Reply of(List<String> headings, Stream<? extends List<?>> rows) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.DEFAULT)) {
            csv.printRecord(headings);
            csv.printRecords(rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return of(text.toString());
    }

    static Reply of(String csv) {
        return Reply.of("text/csv; charset=utf-8", csv.getBytes(UTF_8));
    }
}
