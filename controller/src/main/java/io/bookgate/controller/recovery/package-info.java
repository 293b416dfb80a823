/**
 * The checks at start: the topics, the consumer offsets and the local state are compared with each partition's
 * checkpoint, and what a crash or a lost tail has left wrong is repaired. Start reading at {@code Recovery}. Internal
 * to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.recovery;

import org.jspecify.annotations.NullMarked;
