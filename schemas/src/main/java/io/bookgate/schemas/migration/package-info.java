/** Converts what earlier releases wrote to the current form. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.schemas.migration;

import org.jspecify.annotations.NullMarked;
