/**
 * One partition's networks and ledgers: how they are stored, cached and committed.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.gate.state;

import org.jspecify.annotations.NullMarked;
