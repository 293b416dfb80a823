/**
 * Checks a history of requests and decisions against the guarantees, with none of the decision rule's code.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.audit;

import org.jspecify.annotations.NullMarked;
