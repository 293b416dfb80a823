/** The limits, ceilings and bid prices on which each period is sold. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.inventory.terms;

import org.jspecify.annotations.NullMarked;
