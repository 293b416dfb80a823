package io.bookgate.cli.planted;

/** Half of a cycle between classes, by way of a nested one. */
public record Tangle(End end) {
    public record End(Knot knot) {}
}
