/**
 * Tables as people save them: any usual separator, encoding, and spelling of dates and numbers.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.history.sheet;

import org.jspecify.annotations.NullMarked;
