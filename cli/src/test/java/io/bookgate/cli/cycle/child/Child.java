package io.bookgate.cli.cycle.child;

import io.bookgate.cli.cycle.Parent;

/** Half of a cycle that the import rules must find. */
public record Child(Parent parent) {}
