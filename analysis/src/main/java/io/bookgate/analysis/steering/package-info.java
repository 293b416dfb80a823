/**
 * Changes to overrides: what they result in, whether they are allowed, and what they would do. It publishes nothing.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.analysis.steering;

import org.jspecify.annotations.NullMarked;
