/** What to sell at: a hotel's rates and forecast by night, and each departure's fare or limits. */
@NullMarked
package io.bookgate.analysis.rates;

import org.jspecify.annotations.NullMarked;
