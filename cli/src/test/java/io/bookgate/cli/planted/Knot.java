package io.bookgate.cli.planted;

/** The other half of {@link Tangle}'s cycle. */
public record Knot(Tangle tangle) {}
