/** Bookgate as a library: learn controls from a network's history, and sell under them. It needs no Kafka. */
@NullMarked
package io.bookgate.optimizer;

import org.jspecify.annotations.NullMarked;
