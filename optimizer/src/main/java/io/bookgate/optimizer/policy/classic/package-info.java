/**
 * The published policies that Bookgate's own are measured against, each compiled to bid prices.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.policy.classic;

import org.jspecify.annotations.NullMarked;
