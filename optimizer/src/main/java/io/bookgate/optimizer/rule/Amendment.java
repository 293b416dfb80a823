package io.bookgate.optimizer.rule;

import io.bookgate.schemas.Request;

/** An amendment's content, and its lasting answer. */
public record Amendment(Request.Change change, Answer answer) {}
