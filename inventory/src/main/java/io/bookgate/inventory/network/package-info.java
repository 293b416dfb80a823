/**
 * A network compiled to numbered classes and rows, for the loops that run millions of times.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.inventory.network;

import org.jspecify.annotations.NullMarked;
