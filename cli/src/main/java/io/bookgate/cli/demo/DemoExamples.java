package io.bookgate.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** The files of the folder {@code examples} that the build packs for the demo. */
public final class DemoExamples {
    private DemoExamples() {}

    public static Network airline() throws IOException {
        return network("coast.yaml");
    }

    static Network network(String file) throws IOException {
        return NetworkFile.parse(text(file).getBytes(UTF_8), file);
    }

    static String text(String file) throws IOException {
        try (InputStream in = DemoExamples.class.getResourceAsStream("/io/bookgate/cli/" + file)) {
            return new String(Objects.requireNonNull(in, file).readAllBytes(), UTF_8);
        }
    }
}
