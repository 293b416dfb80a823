/**
 * Rewrites, once, the ledger of a hotel that release 0.2.0 kept by the week. Its keys change, so it cannot be converted
 * as it is read. Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.migration.hotels;

import org.jspecify.annotations.NullMarked;
