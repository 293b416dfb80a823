package io.bookgate.cli.planted;

/** It and the type that it permits name each other, which is no cycle. */
public sealed interface Shape permits Square {
    Square bounds();
}
