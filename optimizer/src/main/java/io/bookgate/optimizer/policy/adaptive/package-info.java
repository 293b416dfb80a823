/**
 * The adaptive policy: booking limits together with bid prices that follow load and time left.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.policy.adaptive;

import org.jspecify.annotations.NullMarked;
