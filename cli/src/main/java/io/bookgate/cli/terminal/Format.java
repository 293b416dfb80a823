package io.bookgate.cli.terminal;

import io.bookgate.schemas.Word;

/** The ways to print a result. */
public enum Format implements Word {
    TABLE,
    JSON,
    CSV
}
