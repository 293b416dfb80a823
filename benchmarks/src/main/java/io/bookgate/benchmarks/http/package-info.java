/** The speed of the HTTP API. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.benchmarks.http;

import org.jspecify.annotations.NullMarked;
