package io.bookgate.cli;

import io.bookgate.history.sheet.SheetLayout;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options that say how to read a spreadsheet, for what cannot be told from the file. */
final class SheetOptions {
    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Read a field from a column with another heading, as in period=Departure. May be repeated.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            converter = DateOrders.class,
            description = "How to read 03/04/2026, if no date in the file shows it.")
    private SheetLayout.@Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            converter = Decimals.class,
            description = "The decimal mark, if no number in the file shows it.")
    private SheetLayout.@Nullable Decimal decimal;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, if several hold a table.")
    private @Nullable String sheet;

    SheetLayout layout() {
        return new SheetLayout(columns, dateOrder, decimal, sheet);
    }

    static final class DateOrders implements ITypeConverter<SheetLayout.DateOrder> {
        @Override
        public SheetLayout.DateOrder convert(String text) {
            return Bookgate.word(SheetLayout.DateOrder.class, text);
        }
    }

    static final class Decimals implements ITypeConverter<SheetLayout.Decimal> {
        @Override
        public SheetLayout.Decimal convert(String text) {
            return Bookgate.word(SheetLayout.Decimal.class, text);
        }
    }
}
