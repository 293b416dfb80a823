package io.bookgate.controller.gate.state;

import java.time.Duration;

/**
 * What an operator may choose about the gate.
 *
 * @param answerRetention how long after its close a period's answers are kept
 * @param openPeriods the most periods that one network may have open at once
 */
public record GateOptions(Duration answerRetention, int openPeriods) {}
