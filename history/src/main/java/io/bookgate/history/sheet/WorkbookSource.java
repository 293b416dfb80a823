package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** An .xlsx workbook. Its dates come out in ISO form and its numbers with a decimal point. */
final class WorkbookSource implements Source {
    private static final int SHEETS = 100;
    private static final long UNPACKED_BYTES = 2L << 30;
    private static final MathContext EXCEL_DIGITS = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("[dDyY]");

    private static final Pattern HOUR = Pattern.compile("[hH]");
    private static final Pattern ISO_MIDNIGHT = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d)T00:00:00(\\.0+)?$");

    private final Path file;
    private final @Nullable Path copy;
    private final @Nullable String wanted;

    WorkbookSource(Path file, @Nullable String wanted) throws IOException {

        this.wanted = wanted;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw new InputException(
                        "this archive is not an .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.");
            }
            for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                if (entries.nextElement().getSize() > UNPACKED_BYTES) {
                    throw new InputException("the workbook unpacks to more than 2 GB. Save the table as CSV.");
                }
            }
            copy = IsoDateCells.copyAsText(zip);
        }
        this.file = copy == null ? file : copy;
    }

    @Override
    public void close() throws IOException {
        if (copy != null) {
            Files.delete(copy);
        }
    }

    private ReadableWorkbook workbook() throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    }

    @Override
    public List<Start> starts() throws IOException {
        try (ReadableWorkbook workbook = workbook()) {
            List<String> names =
                    workbook.getSheets().map(sheet -> sheet.getName()).toList();
            if (wanted != null && !names.contains(wanted)) {
                throw new InputException("--sheet is " + Names.quote(wanted) + ". " + Names.suggest(wanted, names));
            }
            List<Start> starts = new ArrayList<>();
            for (int index = 0; index < Math.min(SHEETS, names.size()); index++) {
                if (wanted == null || wanted.equals(names.get(index))) {
                    addStarts(starts, workbook, index, "sheet " + Names.quote(names.get(index)));
                }
            }
            return starts;
        } catch (ExcelReaderException | IllegalStateException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void addStarts(List<Start> starts, ReadableWorkbook workbook, int index, String how) throws IOException {
        Rows head = new SheetRows(workbook, index);
        for (String[] cells = head.next(); cells != null && head.number() <= TITLE_ROWS; cells = head.next()) {
            int header = head.number();
            starts.add(new Start(Arrays.asList(cells), header, how, Kind.WORKBOOK, () -> {
                Rows rows = new SheetRows(workbook(), index);
                while (rows.number() < header) {
                    rows.next();
                }
                return rows;
            }));
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            if (cell.getValue() != null) {
                // An ISO date cell has a time even where the sheet shows none.
                return ISO_MIDNIGHT.matcher(cell.getValue().toString()).replaceFirst("$1");
            }
            // A formula that was never worked out must not pass for an empty cell.
            return cell.getFormula() != null ? "=" + cell.getFormula() : cell.getText();
        }
        if (Math.abs((long) number.scale()) > 30) {
            return number.toString();
        }
        if (number.signum() >= 0 && number.doubleValue() < 1 && isTime(cell)) {
            return LocalTime.MIDNIGHT
                    .plusSeconds(Math.round(number.doubleValue() * 86_400))
                    .toString();
        }
        if (isDate(cell) && number.signum() > 0 && number.doubleValue() < 1e6) {
            LocalDateTime time = cell.asDate().plusNanos(500_000_000).withNano(0);
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal shown = (number.scale() > 0 ? number.round(EXCEL_DIGITS) : number).stripTrailingZeros();
        // A fourth decimal keeps 1.234 from looking like a thousand and more.
        return (shown.scale() == 3 ? shown.setScale(4) : shown).toPlainString();
    }

    /** Of the built-in formats, 27 to 36 and 50 to 58 are East Asian dates and times. */
    private static boolean isDate(Cell cell) {
        return isBuiltIn(cell, 14, 17)
                || isBuiltIn(cell, 22, 22)
                || isBuiltIn(cell, 27, 36)
                || isBuiltIn(cell, 50, 58)
                || shows(cell, DAY_OR_YEAR);
    }

    private static boolean isTime(Cell cell) {
        return isBuiltIn(cell, 18, 21) || isBuiltIn(cell, 32, 33) || shows(cell, HOUR);
    }

    private static boolean isBuiltIn(Cell cell, int first, int last) {
        Integer format = cell.getDataFormatId();
        return format != null && format >= first && format <= last;
    }

    private static boolean shows(Cell cell, Pattern letters) {
        String format = cell.getDataFormatString();
        return format != null
                && letters.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static final class SheetRows implements Rows {
        private final ReadableWorkbook workbook;
        private final Iterator<Row> rows;
        private int number;

        SheetRows(ReadableWorkbook workbook, int index) throws IOException {
            this.workbook = workbook;
            rows = workbook.getSheet(index).orElseThrow().openStream().iterator();
        }

        @Override
        public String @Nullable [] next() throws IOException {
            try {
                if (!rows.hasNext()) {
                    return null;
                }
                Row row = rows.next();
                number = row.getRowNum();
                String[] cells = new String[row.getCellCount()];
                Arrays.setAll(cells, i -> text(row.getCell(i)));
                return cells;
            } catch (RuntimeException damaged) {
                throw new IOException("the workbook is damaged after row " + number, damaged);
            }
        }

        @Override
        public int number() {
            return number;
        }

        @Override
        public void close() throws IOException {
            workbook.close();
        }
    }
}
