/**
 * A real single-node Kafka in this process, and the data directory that it shares with the controller.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.cli.broker;

import org.jspecify.annotations.NullMarked;
