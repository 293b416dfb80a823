/**
 * The HTTP server.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.http;

import org.jspecify.annotations.NullMarked;
