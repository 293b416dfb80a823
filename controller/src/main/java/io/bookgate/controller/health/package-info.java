/**
 * Liveness and readiness.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.health;

import org.jspecify.annotations.NullMarked;
