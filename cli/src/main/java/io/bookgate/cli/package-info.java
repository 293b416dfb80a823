/**
 * The {@code bookgate} command: one class per subcommand, and the options that they share.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.cli;

import org.jspecify.annotations.NullMarked;
