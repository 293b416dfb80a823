package io.bookgate.optimizer.plan;

/**
 * Which informational figures, such as forecasts, are attached to the controls. They have no effect on any decision.
 */
enum PlanDetail {
    NONE,
    FORECASTS,
    FORECASTS_AND_REVENUE
}
