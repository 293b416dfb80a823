/**
 * Loads the public test instances, and the figures published for them, from a folder that the user names.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks.data;

import org.jspecify.annotations.NullMarked;
