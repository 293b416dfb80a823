package io.bookgate.inventory.rule;

import io.bookgate.inventory.gate.DecisionRule;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.MemoryLedger;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Request;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;

/** The cost of a decision, as the reads and writes that it makes of the ledger. */
final class LedgerCalls {
    private LedgerCalls() {}

    static int of(Rulebook rules, MemoryLedger ledger, Request request, Instant now) {
        AtomicInteger calls = new AtomicInteger();
        Object counted = Proxy.newProxyInstance(
                Ledger.class.getClassLoader(),
                new Class<?>[] {Ledger.class, Ledger.Writer.class},
                (proxy, method, arguments) -> {
                    calls.incrementAndGet();
                    return method.invoke(ledger, arguments);
                });
        DecisionRule.decide(rules, (Ledger) counted, request, now).applyTo((Ledger.Writer) counted);
        return calls.get();
    }
}
