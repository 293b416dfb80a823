/**
 * The rule that decides one request. The gate, replay and simulation all call it.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.inventory.rule;

import org.jspecify.annotations.NullMarked;
