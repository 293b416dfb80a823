package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the table in a file. Each row is handed over, reported as wrong, or named in the notes. */
public final class Sheet {
    /** The most rows that a file may have. */
    public static final int ROWS = 50_000_000;

    private static final int ERRORS_SHOWN = 5;
    private static final int ERRORS_COUNTED = 10_000;
    private static final Pattern TOTAL = Pattern.compile("(grand|sub)?totals?|sum(me)?|gesamt");

    private final Header header;
    private final List<Field> fields;
    private final Conventions conventions;
    private final Row row;
    private final List<String> errors = new ArrayList<>();
    private final RowCount totals = new RowCount();
    private final RowCount headings = new RowCount();
    private final RowCount shortRows = new RowCount();

    private Sheet(Header header, List<Field> fields, SheetLayout layout) {
        this.header = header;
        this.fields = fields;
        conventions = new Conventions(header, fields, layout);
        row = new Row(header, conventions);
    }

    /**
     * Hands each data row to {@code reader}, and returns notes on how the file was read. If the reader throws an {@link
     * InputException}, the remaining rows are still checked, and the first few complaints are thrown together.
     */
    public static List<String> read(Path file, List<Field> fields, SheetLayout layout, Consumer<Row> reader) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException("this is a folder. Name a CSV or .xlsx file.");
            }
            return Files.isRegularFile(file)
                    ? readFile(file, fields, layout, reader)
                    : readPipe(file, fields, layout, reader);
        } catch (InputException e) {
            throw e.in(file.toString());
        } catch (Conventions.Undecided e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file. Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": the file may not be read. Check its permissions.", e);
        } catch (IOException | UncheckedIOException e) {
            Throwable cause = e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e;
            throw new InputException(
                    file + ": the file is damaged or cut short (" + cause.getMessage() + "). Export it again.", e);
        }
    }

    /** A pipe can be read only once, so it is copied first. */
    private static List<String> readPipe(Path pipe, List<Field> fields, SheetLayout layout, Consumer<Row> reader)
            throws IOException {
        Path copy = Files.createTempFile("bookgate-", ".table");
        try {
            try (InputStream in = Files.newInputStream(pipe);
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return readFile(copy, fields, layout, reader);
        } finally {
            Files.delete(copy);
        }
    }

    private static List<String> readFile(Path file, List<Field> fields, SheetLayout layout, Consumer<Row> reader)
            throws IOException {
        Header header = Header.find(source(file, layout).starts(), fields, layout.columns());
        Sheet sheet = new Sheet(header, fields, layout);
        sheet.readRows(reader);
        return sheet.notes();
    }

    private static Source source(Path file, SheetLayout layout) throws IOException {
        String magic;
        try (InputStream in = Files.newInputStream(file)) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.equals("d0cf11e0")) {
            throw new InputException("this is an .xls workbook, or one with a password. Save it as .xlsx or CSV.");
        }
        return magic.equals("504b0304")
                ? new WorkbookSource(file, layout.sheet())
                : new TextSource(file, magic.startsWith("1f8b"));
    }

    private void readRows(Consumer<Row> reader) throws IOException {
        int wrong = 0;
        try (Rows rows = header.start().rowsBelow().open()) {
            for (String[] cells = rows.next(); cells != null && wrong < ERRORS_COUNTED; cells = rows.next()) {
                if (rows.number() > ROWS) {
                    throw new InputException("the file has more than " + ROWS + " rows. Split it by period.");
                }
                row.moveTo(cells, rows.number());
                try {
                    if (isData(cells)) {
                        reader.accept(row);
                    }
                } catch (InputException e) {
                    if (++wrong <= ERRORS_SHOWN) {
                        errors.add(String.valueOf(e.getMessage()));
                    }
                }
            }
        }
        if (wrong == 1) {
            throw new InputException(errors.get(0));
        }
        if (wrong > 1) {
            throw new InputException((wrong == ERRORS_COUNTED ? "at least " : "") + wrong + " rows cannot be read"
                    + (wrong > ERRORS_SHOWN ? ". The first are:\n  " : ":\n  ") + String.join("\n  ", errors));
        }
    }

    private boolean isData(String[] cells) {
        int first = 0;
        while (first < cells.length && Cells.trim(cells[first]).isEmpty()) {
            first++;
        }
        if (first == cells.length) {
            return false;
        }
        int width = header.start().cells().size();
        if (cells.length > width
                && Arrays.stream(cells, width, cells.length)
                        .anyMatch(cell -> !Cells.trim(cell).isEmpty())) {
            throw new InputException("row " + row.number() + " has " + cells.length + " cells, and the header " + width
                    + ". Put quotes around a value that holds the separator.");
        }
        boolean complete = true;
        boolean repeatsHeader = true;
        for (Field field : fields) {
            if (field.required()) {
                String text = row.text(field);
                complete &= !text.isEmpty();
                repeatsHeader = repeatsHeader && text.equals(header.heading(header.column(field)));
            }
        }
        if (repeatsHeader) {
            headings.add(row.number());
            return false;
        }
        if (!complete && TOTAL.matcher(Cells.key(cells[first])).matches()) {
            totals.add(row.number());
            return false;
        }
        if (cells.length <= header.lastUsed() && header.start().kind() != Source.Kind.WORKBOOK) {
            shortRows.add(row.number());
        }
        return true;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        Source.Start start = header.start();
        if (start.row() > 1 || !start.how().equals("UTF-8 text with commas")) {
            notes.add("Read as " + start.how() + ", with the headings in row " + start.row() + ".");
        }
        for (Field field : fields) {
            int column = header.column(field);
            if (column >= 0 && !Cells.key(header.heading(column)).equals(Cells.key(field.name()))) {
                notes.add("Column " + Names.quote(header.heading(column)) + " is read as " + field.name() + ".");
            }
        }
        if (!header.unused().isEmpty()) {
            notes.add("Columns not used: " + Header.quoted(header.unused()) + ". --column FIELD=HEADING uses one.");
        }
        notes.addAll(conventions.notes());
        shortRows.note(notes, "Shorter than the header, so read as ending in empty cells");
        totals.note(notes, "Left out as totals");
        headings.note(notes, "Left out as repeated headings");
        return notes;
    }
}
