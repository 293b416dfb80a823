/** Turns a hotel's requests into those of the rule, and its answers back. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.inventory.stays;

import org.jspecify.annotations.NullMarked;
