/**
 * The state store of one partition, and the binary form of what is kept in it.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.store;

import org.jspecify.annotations.NullMarked;
