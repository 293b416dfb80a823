/**
 * The experiments of Chen, He, Hu and Ye, run again with Bookgate's policies and set beside their figures.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
