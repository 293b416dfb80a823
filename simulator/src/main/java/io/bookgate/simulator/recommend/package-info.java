/** Recommendations from an export alone, with no server and no stored state. */
@NullMarked
package io.bookgate.simulator.recommend;

import org.jspecify.annotations.NullMarked;
