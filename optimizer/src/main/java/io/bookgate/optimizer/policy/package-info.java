/**
 * The policies, each of which compiles a forecast to controls.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.policy;

import org.jspecify.annotations.NullMarked;
