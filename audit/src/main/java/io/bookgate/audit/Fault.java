package io.bookgate.audit;

import io.bookgate.schemas.Word;
import org.jspecify.annotations.Nullable;

/** One breach of a guarantee. */
public record Fault(
        Kind kind, String network, String period, @Nullable String id, String detail) {
    /** The guarantee that was broken. */
    public enum Kind implements Word {
        /** A request has no decision, or an unreadable record no dead letter. */
        UNANSWERED,
        /** There are more decisions than requests. */
        UNASKED,
        /** An id was decided twice, or its repeat differs from its first answer. */
        TWO_ANSWERS,
        /** A booking took a resource past its ceiling, or left a guest without a room even with upgrades. */
        OVERSOLD,
        /** A booking took a class, or a hotel's product, past its limit. */
        OVER_LIMIT,
        /** A ladder sold a higher fare than its customer would pay. */
        OVER_MAX_FARE,
        /** A cancellation or an amendment does not match what was on the books. */
        WRONG_RELEASE,
        /** A request was refused for want of room while there was room: space was held twice or never freed. */
        SPACE_LOST,
        /** A closed period sold, or an open one was said to be closed. */
        WRONG_CLOSE,
        /** A closed period's aggregate is missing, doubled, or differs from its demand. */
        WRONG_AGGREGATE,
        /** A record on the decisions topic is not a decision, or a loss notice does not say what was lost. */
        UNREADABLE,
        /** One moment was sold under two ids, each with the whole of its space. */
        TWO_IDS,
        /** Retention deleted requests before the gate had read them. */
        GAP,
        /** A transaction has been left open, and no reader of committed records gets past it. */
        HELD_UP,
        /** A period was sold that the schedule does not have. */
        WRONG_PERIOD,
        /** A hold ended twice, early or not at all. */
        WRONG_HOLD,
        /** In shadow mode, an outcome is not the old system's, or lacks its advice. */
        WRONG_SHADOW,
        /** A stay differs from its nights on the books, or was sold against a restriction. */
        WRONG_STAY,
        /** Someone other than the sender committed the sender's transaction, which the sender may have aborted. */
        FORCED_COMMIT
    }
}
