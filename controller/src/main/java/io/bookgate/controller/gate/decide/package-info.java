/**
 * Takes each request to the rule, and its decision to Kafka.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.gate.decide;

import org.jspecify.annotations.NullMarked;
