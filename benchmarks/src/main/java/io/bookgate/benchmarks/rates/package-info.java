/** What recommended rates earn from guests who respond to price. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.benchmarks.rates;

import org.jspecify.annotations.NullMarked;
