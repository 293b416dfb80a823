/**
 * The topology that answers requests. Start reading at {@code GateTask}.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.gate;

import org.jspecify.annotations.NullMarked;
