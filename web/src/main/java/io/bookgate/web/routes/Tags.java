package io.bookgate.web.routes;

import io.bookgate.analysis.books.NetworkView;
import io.bookgate.inventory.network.Digest;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import java.util.List;

/** The ETags that a change's {@code If-Match} header is compared with. */
final class Tags {
    /** The tag of something that has no ETag. No {@code If-Match} can name it, since that header is split at commas. */
    static final String NONE = ",";

    private Tags() {}

    static String of(Network network) {
        return quoted(network);
    }

    /** The tag of one scope's overrides. It does not depend on how the period's id is spelled. */
    static String of(Overrides overrides) {
        return quoted(List.of(overrides.settings(), overrides.setBy(), String.valueOf(overrides.at())));
    }

    /** One tag for all of a network's overrides, so that a client can read one range and change a part of it. */
    static String ofAllOverrides(NetworkView snapshot) {
        return quoted(
                snapshot.overrides().values().stream().map(Digest::of).sorted().toList());
    }

    private static String quoted(Object content) {
        return '"' + Digest.of(content) + '"';
    }
}
