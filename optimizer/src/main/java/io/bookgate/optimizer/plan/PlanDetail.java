package io.bookgate.optimizer.plan;

/** Which of the figures that are there only to be read the controls get. They decide the same with any. */
enum PlanDetail {
    NONE,
    FORECASTS,
    FORECASTS_AND_REVENUE
}
