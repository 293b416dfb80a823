package io.bookgate.simulator.sheet;

import java.io.IOException;
import java.util.List;

/** A file that holds a table somewhere, and can be read more than once. */
interface Source {
    /** How many rows may stand above the header. */
    int TITLE_ROWS = 50;

    /** Each row that could be the header, under each way of reading the file. */
    List<Start> starts() throws IOException;

    /**
     * A possible header.
     *
     * @param how what an analyst should know about this way of reading, such as the separator
     * @param pointIsUsual whether files of this kind write 1.5 rather than 1,5
     */
    record Start(List<String> cells, int row, String how, boolean pointIsUsual, Opener rowsBelow) {}

    interface Opener {
        Rows open() throws IOException;
    }
}
