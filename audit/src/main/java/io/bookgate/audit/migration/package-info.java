/** Converts what earlier releases wrote into what the audit checks today. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.audit.migration;

import org.jspecify.annotations.NullMarked;
