/**
 * The topology that keeps each network's history and publishes its controls.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.updater;

import org.jspecify.annotations.NullMarked;
