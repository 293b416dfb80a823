package io.bookgate.controller.http;

import java.util.stream.IntStream;

/**
 * One operation of the OpenAPI document.
 *
 * @param mostBytes of its body; 0 where a body is not read
 */
record Route(String method, String path, Permission permission, int mostBytes, Handler handler) {
    /** Whether a path, as it was sent, fits this one's segments. */
    boolean fits(String sent) {
        String[] wanted = path.split("/", -1);
        String[] given = sent.split("/", -1);
        return wanted.length == given.length
                && IntStream.range(0, wanted.length)
                        .allMatch(i -> wanted[i].startsWith("{") ? !given[i].isEmpty() : wanted[i].equals(given[i]));
    }
}
