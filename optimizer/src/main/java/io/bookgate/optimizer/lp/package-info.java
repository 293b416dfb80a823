/**
 * The linear programmes: serving those who show up, and the deterministic LP.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.lp;

import org.jspecify.annotations.NullMarked;
