/** The networks that the demo puts on sale, and their made-up customers. Internal to Bookgate: not a supported API. */
@NullMarked
package io.bookgate.cli.demo;

import org.jspecify.annotations.NullMarked;
