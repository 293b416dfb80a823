/** What the policies earn from customers who buy the cheapest open fare, and from pace. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.benchmarks.ladders;

import org.jspecify.annotations.NullMarked;
