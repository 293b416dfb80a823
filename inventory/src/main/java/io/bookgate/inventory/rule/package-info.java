/** The one rule for every booking. {@code Judge} answers a request, and {@code Bookkeeper} enters the answer. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.inventory.rule;

import org.jspecify.annotations.NullMarked;
