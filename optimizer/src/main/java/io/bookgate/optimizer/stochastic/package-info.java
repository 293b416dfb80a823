/**
 * Three stochastic gradient methods that find the global minimum of E f(φ(x, ξ)) over a box, where f is convex and φ
 * acts on each coordinate alone and does not decrease in x. They are those of Chen, He, Hu and Ye, Operations Research,
 * doi:10.1287/opre.2022.0216. Describe a {@link io.bookgate.optimizer.stochastic.Problem} and pass it to a {@link
 * io.bookgate.optimizer.stochastic.Method}.
 */
@NullMarked
package io.bookgate.optimizer.stochastic;

import org.jspecify.annotations.NullMarked;
