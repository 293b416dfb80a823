/**
 * What each route of the OpenAPI document does.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.http.routes;

import org.jspecify.annotations.NullMarked;
