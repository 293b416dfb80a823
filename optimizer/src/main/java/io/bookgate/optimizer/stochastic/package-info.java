/**
 * Three stochastic gradient methods that find the global minimum of E f(φ(x, ξ)) over a box, where f is convex and φ
 * acts on each coordinate alone and does not decrease in x. They are those of Chen, He, Hu and Ye, Operations Research,
 * doi:10.1287/opre.2022.0216. Describe a {@link io.bookgate.optimizer.stochastic.Problem} and pass it to a {@link
 * io.bookgate.optimizer.stochastic.Method}.
 *
 * <p>Above the support of ξ the gradient of min(x, ξ) is always zero, so plain stochastic gradient descent that gets
 * there never leaves. MSG and RSG add a fading pull towards the lower bounds.
 *
 * <p>The code departs from the paper's listings in four ways. It returns the mean of the last half of the iterates, not
 * one at random. Each coordinate has its own step size. The pull is towards the lower bounds, not towards 0. SAA+SG
 * puts a floor under the slope that it divides by.
 */
@NullMarked
package io.bookgate.optimizer.stochastic;

import org.jspecify.annotations.NullMarked;
