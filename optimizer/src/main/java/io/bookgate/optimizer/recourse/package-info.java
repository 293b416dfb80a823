/**
 * The linear programme that serves those who show up at the least penalty.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.recourse;

import org.jspecify.annotations.NullMarked;
