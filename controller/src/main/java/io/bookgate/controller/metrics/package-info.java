/**
 * The series that Prometheus scrapes.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.metrics;

import org.jspecify.annotations.NullMarked;
