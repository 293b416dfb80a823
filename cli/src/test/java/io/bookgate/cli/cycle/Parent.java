package io.bookgate.cli.cycle;

import io.bookgate.cli.cycle.child.Child;

/** Half of a cycle that the import rules must find. */
public record Parent(Child child) {}
