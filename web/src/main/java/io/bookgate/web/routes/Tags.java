package io.bookgate.web.routes;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.inventory.network.Digest;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import java.util.List;

/** The ETags that a change's {@code If-Match} header is compared with. */
final class Tags {
    /** For what has none. No {@code If-Match} names it, since that is split at commas. */
    static final String NONE = ",";

    private Tags() {}

    static String of(Network network) {
        return quoted(network);
    }

    /** It does not depend on how the period is spelled. */
    static String of(Overrides overrides) {
        return quoted(List.of(overrides.settings(), overrides.setBy(), String.valueOf(overrides.at())));
    }

    /** Stands for all of a network's overrides, so that one range may be read and a part of it changed. */
    static String ofAllOverrides(NetworkView snapshot) {
        return quoted(
                snapshot.overrides().values().stream().map(Digest::of).sorted().toList());
    }

    private static String quoted(Object content) {
        return '"' + Digest.of(content) + '"';
    }
}
