/**
 * The topology that answers requests, and reads of its committed state.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.gate;

import org.jspecify.annotations.NullMarked;
