/**
 * The entry points to the selling rule, for the gate, replay and the library. Internal to Bookgate: not a supported
 * API.
 */
@NullMarked
package io.bookgate.inventory.gate;

import org.jspecify.annotations.NullMarked;
