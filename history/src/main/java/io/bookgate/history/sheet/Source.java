package io.bookgate.history.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A file that holds a table somewhere, and can be read more than once. */
interface Source extends Closeable {
    /** How many rows may stand above the header. */
    int TITLE_ROWS = 50;

    /** Each row that could be the header, under each way of reading the file. */
    List<Start> starts() throws IOException;

    @Override
    default void close() throws IOException {}

    /**
     * A possible header.
     *
     * @param how what an analyst should know about this way of reading, such as the separator
     */
    record Start(List<String> cells, int row, String how, Kind kind, Opener rowsBelow) {}

    /** The kind of file. Only commas between the cells imply a decimal mark, which is then the point. */
    enum Kind {
        COMMAS,
        OTHER_TEXT,
        WORKBOOK
    }

    interface Opener {
        Rows open() throws IOException;
    }
}
