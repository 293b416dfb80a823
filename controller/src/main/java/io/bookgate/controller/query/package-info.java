/**
 * Reads of the gate's committed state, from any thread.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.query;

import org.jspecify.annotations.NullMarked;
