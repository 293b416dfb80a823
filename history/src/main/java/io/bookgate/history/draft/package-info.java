/**
 * First drafts of a network, from a history or from a hotel's export, for an analyst to correct.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.history.draft;

import org.jspecify.annotations.NullMarked;
