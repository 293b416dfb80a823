/**
 * Starts and stops the gate, the updater and the HTTP server as one process.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller;

import org.jspecify.annotations.NullMarked;
