/**
 * Reads the hub-and-spoke test instances of H. Topaloglu (Operations Research, 2009) as networks.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.history.topaloglu;

import org.jspecify.annotations.NullMarked;
