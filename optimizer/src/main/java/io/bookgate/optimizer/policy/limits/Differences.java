package io.bookgate.optimizer.policy.limits;

/** How the cost of one more show-up is found. */
public enum Differences {
    /** From the duals of one LP, as in the paper's experiments. */
    DUALS,
    /** As Γ(z + e) − Γ(z) for each class, from d + 1 LPs: the paper's unbiased Algorithm 4, kept as a check. */
    EXACT
}
