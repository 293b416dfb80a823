/**
 * What a command shows: results on stdout, progress and logs on stderr.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.cli.terminal;

import org.jspecify.annotations.NullMarked;
