package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;

/** An .xls workbook, of Excel 97 to 2003. It is held in memory whole. */
final class XlsBook implements Book {
    private static final long BYTES = 64L << 20;

    private final HSSFWorkbook workbook;

    XlsBook(Path file) throws IOException {
        if (Files.size(file) > BYTES) {
            throw new InputException("this .xls workbook is larger than 64 MB. Save it as .xlsx or CSV.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            workbook = new HSSFWorkbook(in, false);
        } catch (EncryptedDocumentException e) {
            throw new InputException("this workbook has a password. Save it without one.", e);
        } catch (OldFileFormatException e) {
            throw new InputException("this workbook is older than Excel 97. Save it as .xlsx or CSV.", e);
        } catch (RuntimeException damaged) {
            throw new IOException("it is not a complete .xls workbook", damaged);
        }
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    @Override
    public List<String> sheets() {
        return IntStream.range(0, workbook.getNumberOfSheets())
                .mapToObj(workbook::getSheetName)
                .toList();
    }

    @Override
    public Rows rows(int sheet) {
        Iterator<Row> rows = workbook.getSheetAt(sheet).iterator();
        return new Rows() {
            private int number;

            @Override
            public String @Nullable [] next() throws IOException {
                if (!rows.hasNext()) {
                    return null;
                }
                Row row = rows.next();
                number = row.getRowNum() + 1;
                String[] cells = new String[Math.max(0, row.getLastCellNum())];
                try {
                    Arrays.setAll(cells, i -> text(row.getCell(i)));
                } catch (RuntimeException damaged) {
                    throw new IOException("the workbook is damaged in row " + number, damaged);
                }
                return cells;
            }

            @Override
            public int number() {
                return number;
            }

            @Override
            public void close() {}
        };
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            case NUMERIC -> {
                CellStyle style = cell.getCellStyle();
                yield new NumberFormatting(style.getDataFormat(), style.getDataFormatString())
                        .text(BigDecimal.valueOf(cell.getNumericCellValue()), cell::getLocalDateTimeCellValue);
            }
            default -> "";
        };
    }
}
