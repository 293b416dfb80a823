package io.bookgate.benchmarks.data;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** One line of a CSV file of parameters or published figures, by column name. */
public record DataRow(Path file, Map<String, String> cells) {
    static List<DataRow> readAll(Path file) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (Reader reader = Files.newBufferedReader(file);
                CSVParser parser = format.parse(reader)) {
            return parser.stream().map(line -> new DataRow(file, line.toMap())).toList();
        } catch (IOException e) {
            throw new InputException(file + " cannot be read. Point --data at the folder of benchmark data.", e);
        }
    }

    public String text(String column) {
        String cell = cells.get(column);
        if (cell == null) {
            throw new InputException(file + " has no column " + Names.quote(column) + ". Add it.");
        }
        return cell;
    }

    public double number(String column) {
        try {
            return Double.parseDouble(text(column));
        } catch (NumberFormatException e) {
            throw new InputException(file + ": " + column + " is " + Names.quote(text(column)) + ". Use a number.", e);
        }
    }
}
