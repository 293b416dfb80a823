/** Notes what was on sale and when, and turns a closed period's counters into what the learner reads. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.inventory.watch;

import org.jspecify.annotations.NullMarked;
