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
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** Reads the table in a file. Each row is handed over, reported as wrong, or named in the notes. */
public final class Sheet {
    /** The most rows that a file may have. */
    public static final int ROWS = 50_000_000;

    /** How the note on skipped rows starts. */
    public static final String UNREADABLE = "Left out as unreadable";

    private final List<Field> fields;
    private final List<LookAlike> lookAlikes;

    /** A kind of table: the columns to read, and those that must not be passed over. */
    public Sheet(List<Field> fields, List<LookAlike> lookAlikes) {
        this.fields = fields;
        this.lookAlikes = lookAlikes;
    }

    /**
     * Hands each data row to {@code reader}, and returns notes on how the file was read. If the reader throws an {@link
     * InputException}, the remaining rows are still checked, and the first few complaints are thrown together.
     */
    public List<String> read(Path file, SheetLayout layout, Consumer<Row> reader) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException("this is a folder. Name a CSV or .xlsx file.");
            }
            return Files.isRegularFile(file) ? readFile(file, layout, reader) : readPipe(file, layout, reader);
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
    private List<String> readPipe(Path pipe, SheetLayout layout, Consumer<Row> reader) throws IOException {
        Path copy = Files.createTempFile("bookgate-", ".table");
        try {
            try (InputStream in = Files.newInputStream(pipe);
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return readFile(copy, layout, reader);
        } finally {
            Files.delete(copy);
        }
    }

    private List<String> readFile(Path file, SheetLayout layout, Consumer<Row> reader) throws IOException {
        try (Source source = source(file, layout)) {
            Header header = Header.find(source.starts(), fields, layout.columns());
            RowFilter filter = new RowFilter(header, fields, layout.rows());
            Sample sample = new Sample(header);
            lookAlikes.forEach(each -> each.check(header, sample));
            Conventions conventions = new Conventions(header, fields, layout);
            try (BadRows bad = new BadRows(header, layout.rows().badRows())) {
                int read = readRows(header, new Row(header, conventions, sample), filter, bad, reader);
                List<String> notes = notes(header);
                notes.addAll(conventions.notes());
                filter.note(notes);
                bad.report(read, notes);
                filter.requireAnyWanted(read);
                return notes;
            }
        }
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

    /** Returns how many rows the reader took. */
    private static int readRows(Header header, Row row, RowFilter filter, BadRows bad, Consumer<Row> reader)
            throws IOException {
        int read = 0;
        try (Rows rows = header.start().rowsBelow().open()) {
            for (String[] cells = rows.next(); cells != null && !bad.areEnough(); cells = rows.next()) {
                if (rows.number() > ROWS) {
                    throw new InputException("the file has more than " + ROWS + " rows. Split it by period.");
                }
                row.moveTo(cells, rows.number());
                try {
                    if (filter.isData(row, cells)) {
                        reader.accept(row);
                        read++;
                    }
                } catch (InputException e) {
                    bad.add(cells, e);
                }
            }
        }
        return read;
    }

    private List<String> notes(Header header) {
        List<String> notes = new ArrayList<>();
        Source.Start start = header.start();
        if (start.row() > 1 || !start.how().equals("UTF-8 text with commas")) {
            notes.add("Read as " + start.how() + ", with the headings in row " + start.row() + ".");
        }
        for (Field field : fields) {
            if (!Cells.key(header.heading(field)).equals(Cells.key(field.name()))) {
                notes.add("Column " + Names.quote(header.heading(field)) + " is read as " + field.name() + ".");
            }
        }
        List<String> unused =
                header.unusedColumns().stream().map(header::heading).toList();
        if (!unused.isEmpty()) {
            notes.add("Columns not used: " + Header.quoted(unused) + ". --column FIELD=HEADING uses one.");
        }
        return notes;
    }
}
