/**
 * The one definition of revenue.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.inventory.revenue;

import org.jspecify.annotations.NullMarked;
