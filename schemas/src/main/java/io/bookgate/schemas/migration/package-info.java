/** Reads what earlier releases wrote in today's form. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.schemas.migration;

import org.jspecify.annotations.NullMarked;
