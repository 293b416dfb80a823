/**
 * Bookgate as a library: learn controls from a network's history, and sell under them. It needs no Kafka. Only what
 * docs/reference/library.md and its examples show is a supported API.
 */
@NullMarked
package io.bookgate.optimizer;

import org.jspecify.annotations.NullMarked;
