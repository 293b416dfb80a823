package io.bookgate.web.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import java.net.URLEncoder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been let in and read. Unlike Jetty's request, it may be kept and passed between threads.
 *
 * @param target the path and query as they were sent
 * @param headers those of {@link #HEADERS} that it has, which are passed on
 * @param authorization the caller's header, to be passed on
 * @param forwardedFor the application for which another instance passed this on; null if it came from the caller
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
public record Call(
        String method,
        String target,
        Map<String, String> path,
        Map<String, List<String>> query,
        byte[] body,
        Map<String, String> headers,
        Caller caller,
        @Nullable String authorization,
        @Nullable String forwardedFor) {
    /**
     * A header that names the application. On an answer to {@code /health/live} it identifies the server. On a request
     * it means that an instance of that application forwarded it.
     */
    public static final String APPLICATION = "Bookgate-Application";

    /** The headers that routes read. */
    public static final List<String> HEADERS = List.of("Accept", "If-Match", "If-None-Match");

    public String network() {
        return key("network", segment("network"));
    }

    /** The period in the path, spelled as it was sent. */
    public String period() {
        return period("period", segment("period"));
    }

    /** A period in the query. A query decodes a bare plus as a space, and no id has a space, so it is turned back. */
    public Optional<String> periodParameter(String name) {
        return parameter(name).map(given -> period(name, given.replace(' ', '+')));
    }

    private static String period(String name, String value) {
        key(name, PeriodIds.asKey(value));
        return value;
    }

    /** Null on a route for a whole network. */
    public @Nullable String periodIfAny() {
        return path.containsKey("period") ? period() : null;
    }

    public String segment(String name) {
        return requireNonNull(path.get(name));
    }

    private static String key(String name, String value) {
        if (!Ids.isKey(value)) {
            throw new InputException(name + " is " + Names.quote(value) + ". Use up to " + Bounds.ID_LENGTH
                    + " letters, digits and . _ : - and start with a letter or a digit.");
        }
        return value;
    }

    public Optional<String> parameter(String name) {
        return query.getOrDefault(name, List.of()).stream().findFirst();
    }

    /** All of a parameter's values, whether it is repeated or they are separated by commas. */
    public List<String> values(String name) {
        return query.getOrDefault(name, List.of()).stream()
                .flatMap(given -> Stream.of(given.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    public Optional<LocalDate> date(String name) {
        return parameter(
                name,
                text -> {
                    PeriodDate date = PeriodDate.of(text, ZoneOffset.UTC);
                    if (date == null || date.time() != null) {
                        throw new IllegalArgumentException();
                    }
                    return date.date();
                },
                "a date such as 2027-03-14");
    }

    /** An answer with its tag, or a 304 if the caller says that it has that one already. */
    public Reply tagged(Reply reply, String tag) {
        boolean held = Stream.of(headers.getOrDefault("If-None-Match", "").split(",", -1))
                .map(String::strip)
                .anyMatch(each -> each.equals("*") || each.equals(tag) || each.equals("W/" + tag));
        return (held ? new Reply(304, reply.contentType(), new byte[0], Map.of()) : reply).with("ETag", tag);
    }

    /** A page, with a link that repeats this query for the next one. */
    public Reply continued(Reply page, @Nullable String next) {
        String same = query.entrySet().stream()
                .filter(parameter -> !parameter.getKey().equals("after"))
                .flatMap(parameter -> parameter.getValue().stream()
                        .map(value -> parameter.getKey() + "=" + URLEncoder.encode(value, UTF_8) + "&"))
                .collect(Collectors.joining());
        return page.withNext(same, next);
    }

    public boolean flag(String name) {
        return choice(name, "false", "true").equals("true");
    }

    /** The parameter {@code limit}: how many rows a page may have. */
    public int pageLength(int usual, int longest) {
        return whole("limit", usual, longest);
    }

    /** A parameter that is a whole number from 1. */
    public int whole(String name, int usual, int most) {
        return parameter(
                        name,
                        text -> {
                            int value = Integer.parseInt(text);
                            if (value < 1 || value > most) {
                                throw new IllegalArgumentException();
                            }
                            return value;
                        },
                        "a number from 1 to " + most)
                .orElse(usual);
    }

    /** Refuses the call if its {@code If-Match} does not name the present tag of what it would change. */
    public void requireMatch(String tag, boolean exists) {
        String given = headers.get("If-Match");
        if (given != null
                && Stream.of(given.split(",", -1))
                        .map(String::strip)
                        .noneMatch(each -> each.equals(tag) || (exists && each.equals("*")))) {
            throw new HttpProblem(
                    412,
                    "If-Match is " + Names.quote(given) + ", and what it names has changed since."
                            + " Nothing was done. Read it again, and send the ETag that comes with it.");
        }
    }

    /** One of the words, or the first of them if the parameter is absent. */
    public String choice(String name, String... words) {
        String given = parameter(name).orElse(words[0]);
        if (!List.of(words).contains(given)) {
            throw new InputException(name + " is " + Names.quote(given) + ". " + Names.suggest(given, List.of(words)));
        }
        return given;
    }

    public <T> Optional<T> parameter(String name, Function<String, T> reader, String remedy) {
        return parameter(name).map(given -> {
            try {
                return reader.apply(given);
            } catch (IllegalArgumentException | DateTimeException e) {
                throw new InputException(name + " is " + Names.quote(given) + ". Use " + remedy + ".", e);
            }
        });
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return method + " " + Names.quote(target);
    }
}
