package io.bookgate.audit;

import io.bookgate.schemas.Decision;

/**
 * A decision that names periods and classes, with what else is known of it.
 *
 * @param time when it was made, in epoch milliseconds
 * @param requestKnown false if its request, which may have been forced, is gone
 * @param ofStay whether its parts are the nights of a stay
 * @param byWeek whether it was made by a gate that kept a hotel's books by the week, and has been converted
 */
record Entry(Decision decision, long time, boolean requestKnown, boolean ofStay, boolean byWeek) {}
