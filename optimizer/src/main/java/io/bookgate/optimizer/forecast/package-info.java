/** The forecast of one period's demand. It is all that a policy may know. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.optimizer.forecast;

import org.jspecify.annotations.NullMarked;
