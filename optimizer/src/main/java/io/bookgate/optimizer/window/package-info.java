/**
 * Lays periods side by side where bookings run over several, so that any policy can solve them as one. Internal to
 * Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.window;

import org.jspecify.annotations.NullMarked;
