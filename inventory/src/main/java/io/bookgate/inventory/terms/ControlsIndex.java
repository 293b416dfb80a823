package io.bookgate.inventory.terms;

import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A network's controls by every scope that they serve.
 *
 * @param periods by a period's identity, the scope of its latest controls
 */
record ControlsIndex(Map<Scope, Controls> byScope, Map<String, Scope> periods) {

    /** Builds the index. A scope's own controls take precedence over those that only cover it. */
    static ControlsIndex of(List<Controls> all, UnaryOperator<String> identity) {
        ControlsIndex index = new ControlsIndex(new HashMap<>(), new HashMap<>());
        all.forEach(controls -> controls.covers().forEach(scope -> index.put(scope, controls, identity)));
        all.forEach(controls -> index.put(controls.scope(), controls, identity));
        return index;
    }

    private void put(Scope scope, Controls controls, UnaryOperator<String> identity) {
        byScope.put(scope, controls);
        String period = scope.period();
        if (period != null) {
            periods.put(identity.apply(period), scope);
        }
    }
}
