/**
 * The records on Bookgate's topics and in its files, with their defaults and validation. A record that exists is
 * valid: constructors throw {@link io.bookgate.schemas.InputException} otherwise.
 */
@NullMarked
package io.bookgate.schemas;

import org.jspecify.annotations.NullMarked;
