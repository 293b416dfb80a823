/**
 * The code that relies on undocumented parts of Kafka's clients and Streams: classes that are not public API, and
 * behaviour that is not promised. Each class says why no public interface will do. Read them all before Kafka is
 * upgraded. Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.internals;

import org.jspecify.annotations.NullMarked;
