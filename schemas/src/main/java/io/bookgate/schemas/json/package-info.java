/** The JSON form of the records on topics and in HTTP bodies, and the network file. */
@NullMarked
package io.bookgate.schemas.json;

import org.jspecify.annotations.NullMarked;
