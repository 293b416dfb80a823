package io.bookgate.cli;

import io.bookgate.history.draft.Yaml;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that draft a network. */
final class DraftOptions {
    @Option(names = "--id", paramLabel = "ID", description = "The network's id. Default: from the file's name.")
    private @Nullable String id;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            defaultValue = "UTC",
            description = "Where the file's times are local, such as Europe/Lisbon. Default: UTC.")
    private String zone;

    String id(Path file) {
        if (id != null && !Ids.isKey(id)) {
            throw new InputException("--id is " + Names.quote(id)
                    + ". Start with a letter or a digit, and go on with letters, digits and . _ : - only.");
        }
        return id != null ? id : Yaml.idFrom(file);
    }

    ZoneId zone() {
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new InputException("--time-zone is " + Names.quote(zone) + ". Give one such as Europe/Lisbon.", e);
        }
    }
}
