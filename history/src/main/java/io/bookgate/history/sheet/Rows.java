package io.bookgate.history.sheet;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a file. */
interface Rows extends Closeable {
    /** The cells of the next row, or null at the end. */
    String @Nullable [] next() throws IOException;

    /** The number that a spreadsheet would show beside the row last returned. */
    int number();
}
