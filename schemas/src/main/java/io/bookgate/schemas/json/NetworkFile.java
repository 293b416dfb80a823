package io.bookgate.schemas.json;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads a network from YAML or JSON, and writes it as JSON. Whatever is wrong is an {@link InputException}. */
public final class NetworkFile {
    private NetworkFile() {}

    /** The network in a file. An unknown field is an error. */
    public static Network read(Path file) {
        return parse(content(file), file.toString());
    }

    /** The file's {@code historyFlags}, which tell the command line how to read a history and are no part of the network. */
    public static List<String> historyFlags(Path file) {
        // A pipe cannot be read twice, and reading the network has already consumed it.
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        byte[] content = content(file);
        try {
            return NetworkJson.historyFlags(NetworkSyntax.fields(content));
        } catch (InputException e) {
            throw e.in(file.toString());
        }
    }

    private static byte[] content(Path file) {
        String place = file.toString();
        if (Files.isDirectory(file)) {
            throw new InputException("this is a folder. Name a network file, in YAML or JSON.").in(place);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(Bounds.DOCUMENT_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw new InputException("there is no such file. Check the path.", e).in(place);
        } catch (AccessDeniedException e) {
            throw new InputException("the file may not be read. Check its permissions.", e).in(place);
        } catch (IOException e) {
            throw new InputException("the file cannot be read: " + e.getMessage(), e).in(place);
        }
    }

    /** The network in YAML or JSON text; errors start with {@code place}. An unknown field is an error. */
    public static Network parse(byte[] content, String place) {
        try {
            Network network = NetworkJson.read(NetworkSyntax.fields(content), true);
            byte[] json = toJson(network);
            int written = json.length;
            if (written > Bounds.DOCUMENT_BYTES) {
                throw new InputException("the network takes " + written + " bytes as JSON, and the limit is "
                        + Bounds.DOCUMENT_BYTES + ". Shorten its profiles, or split it.");
            }
            if (written > NetworkSyntax.VALUES) {
                // Check that the JSON, with its defaults written out, is still within the limits of the record's
                // readers.
                NetworkSyntax.fields(json);
            }
            return network;
        } catch (InputException e) {
            throw e.in(place);
        }
    }

    /** The network in a record of the networks topic. Unknown fields are ignored. */
    public static Network fromRecord(byte[] value) {
        return NetworkJson.read(NetworkSyntax.fields(value), false);
    }

    /** The network as UTF-8 JSON, with a line for each resource and class. It reads back as an equal network. */
    public static byte[] toJson(Network network) {
        return NetworkJson.MAPPING.writeLines(network);
    }
}
