/**
 * The benchmarks' command line. Each benchmark is a subcommand that prints its own table.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks;

import org.jspecify.annotations.NullMarked;
