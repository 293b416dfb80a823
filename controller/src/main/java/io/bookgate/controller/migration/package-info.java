/**
 * All the code that knows what earlier releases stored. Each class handles one thing that such a release left out or
 * stored with another meaning, and converts it to the current form as it is read. Nothing is rewritten in advance: a
 * converted value is stored when it next changes. Only a hotel's weeks, whose keys change, are rewritten at once.
 *
 * <p>To add a conversion, write a class that names the releases and says what becomes of their data, call it where that
 * data is read, and test it on a frozen sample. The readers depend on this package, so it takes plain values from them.
 * A field that an old value merely lacks needs no class, if its absence means what it means today.
 *
 * <p>Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.migration;

import org.jspecify.annotations.NullMarked;
