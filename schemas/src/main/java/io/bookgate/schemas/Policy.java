package io.bookgate.schemas;

/** A way to turn a forecast of demand into controls. */
public enum Policy implements Word {
    MSG,
    RSG,
    SAA_SG,
    ADAPTIVE,
    FCFS,
    DLP,
    DPD,
    ACDPD,
    VCBP,
    EMSR_B,
    SINGLE_FARE
}
