/** The record of changes to overrides: who changed what, what it replaced, and how it is undone or removed. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.analysis.changes;

import org.jspecify.annotations.NullMarked;
