/**
 * What every Kafka client of Bookgate shares: connection settings, reading topics, and asking for decisions.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.client;

import org.jspecify.annotations.NullMarked;
