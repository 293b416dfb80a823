/**
 * Going live: a history is put on the books of a running controller.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.cli.load;

import org.jspecify.annotations.NullMarked;
