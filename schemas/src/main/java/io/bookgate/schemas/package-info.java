/**
 * The records on Bookgate's topics and in its files, with their defaults and validation. A record that exists is
 * valid: constructors throw {@link io.bookgate.schemas.InputException} otherwise. Only what docs/reference/library.md and its
 * examples show is a supported API; the rest is internal to Bookgate.
 */
@NullMarked
package io.bookgate.schemas;

import org.jspecify.annotations.NullMarked;
