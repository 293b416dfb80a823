/**
 * What the gate does as time passes: it closes periods, and later frees them.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.gate.timers;

import org.jspecify.annotations.NullMarked;
