package io.bookgate.history.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** The XML inside an .xlsx workbook, for what has to be known before the workbook reader opens it. */
final class WorkbookParts {
    static final String CONTENTS = "[Content_Types].xml";

    private static final int BLOCK = 1 << 16;
    private static final Pattern DATE_TYPE = Pattern.compile("(<(?:\\w{1,20}:)?c\\s[^<>]{0,200}?\\bt=[\"'])d(?=[\"'])");

    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private WorkbookParts() {}

    /** Styles are optional, but the workbook reader fails if it is asked for those that are not there. */
    static boolean hasStyles(ZipFile workbook) throws IOException {
        return workbook.stream()
                        .anyMatch(entry ->
                                entry.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml"))
                && scan(workbook, workbook.getEntry(CONTENTS), text -> text.contains("spreadsheetml.styles+xml"));
    }

    /**
     * Strict Open XML, and some writers of the usual kind, store a date as ISO text in a cell of the type {@code d}. The
     * workbook reader fails on that type, and on the strict namespace of relationships, so such a workbook is read from a
     * copy in which those cells are plain text and the namespace is the usual one.
     *
     * @return a temporary copy, which the caller deletes; null if the workbook needs no change
     */
    static @Nullable Path readableCopy(ZipFile workbook) throws IOException {
        boolean any = false;
        for (ZipEntry entry : Collections.list(workbook.entries())) {
            any = any || (mayNeedChange(entry) && retype(workbook, entry, OutputStream.nullOutputStream()));
        }
        if (!any) {
            return null;
        }
        Path copy = Files.createTempFile("bookgate-", ".xlsx");
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(workbook.entries())) {
                if (entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels")) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    retype(workbook, entry, out);
                }
            }
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
        return copy;
    }

    private static boolean mayNeedChange(ZipEntry entry) {
        return entry.getName().contains("worksheets/") || entry.getName().endsWith("workbook.xml");
    }

    /** Copies a part byte for byte but for those changes, and says whether it needed any. */
    private static boolean retype(ZipFile workbook, ZipEntry entry, OutputStream out) throws IOException {
        return scan(workbook, entry, text -> {
            String retyped = DATE_TYPE.matcher(text).replaceAll("$1str").replace(STRICT, USUAL);
            out.write(retyped.getBytes(ISO_8859_1));
            return retyped.length() != text.length();
        });
    }

    /**
     * Searches one chunk of a part's XML, decoded with one character for each byte, and says whether it found anything.
     */
    interface Scanner {
        boolean finds(String text) throws IOException;
    }

    /** Passes a whole part to the scanner, in chunks that split no tag. Returns whether the scanner found anything. */
    static boolean scan(ZipFile workbook, ZipEntry entry, Scanner scanner) throws IOException {
        boolean found = false;
        String held = "";
        long left = entry.getSize();
        try (InputStream in = workbook.getInputStream(entry)) {
            for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
                left -= block.length;
                if (left < 0) {
                    throw new IOException("a part is longer than the workbook says");
                }
                String text = held + new String(block, ISO_8859_1);
                int lastTag = text.lastIndexOf('<');
                int cut = lastTag < 0 || text.length() - lastTag > BLOCK ? text.length() : lastTag;
                held = text.substring(cut);
                found |= scanner.finds(text.substring(0, cut));
            }
        }
        return scanner.finds(held) || found;
    }
}
