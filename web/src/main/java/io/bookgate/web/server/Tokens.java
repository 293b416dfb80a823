package io.bookgate.web.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The token file, with one {@code ROLE TOKEN [NAME]} a line. It is read again as it is used, so a removed token stops
 * working. Only digests are kept, so a look-up's timing reveals nothing about a token. No message repeats any part of a
 * line, since a token may have been written in the wrong place.
 */
public final class Tokens {
    private static final Logger LOG = LoggerFactory.getLogger(Tokens.class);
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9._~+/=-]{16,512}");
    private static final Map<String, Permission> ROLES =
            Map.of("read", Permission.READ, "sell", Permission.SELL, "admin", Permission.ADMIN);
    private static final int MOST_BYTES = 1 << 20;
    private static final long RECHECK = Duration.ofSeconds(1).toNanos();
    /** A file that is rewritten in place is empty for a moment, which must not shut everyone out for a second. */
    private static final long RECHECK_EMPTY = Duration.ofMillis(10).toNanos();

    private final Path file;
    private volatile Reading latest;

    /** What the file held at one moment: the callers on its valid lines, by their tokens' digests, and its faults. */
    private record Reading(Map<String, Caller> callers, List<String> faults, long nanoTime) {
        boolean isStale() {
            return System.nanoTime() - nanoTime > (callers.isEmpty() ? RECHECK_EMPTY : RECHECK);
        }
    }

    /** Refuses a file with any fault, since whoever starts the server is there to mend it. */
    Tokens(Path file) {
        this.file = file;
        latest = read();
        if (!latest.faults.isEmpty()) {
            throw new InputException(latest.faults.get(0));
        }
    }

    /** Null for an unknown token. */
    @Nullable
    Caller holderOf(String token) {
        return current().callers.get(digest(token));
    }

    int faults() {
        return current().faults.size();
    }

    private Reading current() {
        Reading reading = latest;
        return reading.isStale() ? reread() : reading;
    }

    /** Reads the file again. Callers wait for this, so that nobody is let in on old contents after an idle time. */
    private synchronized Reading reread() {
        Reading before = latest;
        if (!before.isStale()) {
            return before;
        }
        Reading now = read();
        if (!now.faults.equals(before.faults)) {
            if (now.faults.isEmpty()) {
                LOG.info("{} is sound again.", file);
            } else if (now.callers.isEmpty()) {
                LOG.error("Nobody is let in until the token file is mended. {}", now.faults.get(0));
            } else {
                LOG.warn("Faulty lines let nobody in ({} in all). {}", now.faults.size(), now.faults.get(0));
            }
        }
        latest = now;
        return now;
    }

    private Reading read() {
        long now = System.nanoTime();
        List<String> lines;
        try {
            lines = text(file).lines().map(String::strip).toList();
        } catch (InputException e) {
            return new Reading(Map.of(), List.of(String.valueOf(e.getMessage())), now);
        }
        Map<String, Caller> callers = new HashMap<>();
        Set<String> seen = new HashSet<>();
        List<String> faults = new ArrayList<>();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            try {
                String[] words = line.split("\\s+", 3);
                Caller caller = caller(words, number);
                String digest = digest(words[1]);
                if (!seen.add(digest)) {
                    // Nothing says which of the two roles is meant.
                    callers.remove(digest);
                    throw new InputException("an earlier line has the same token. Give each caller its own.");
                }
                callers.put(digest, caller);
            } catch (InputException e) {
                faults.add(file + ", line " + number + ": " + e.getMessage());
            }
        }
        if (callers.isEmpty() && faults.isEmpty()) {
            faults.add(file + " holds no token. Write one ROLE TOKEN [NAME] a line.");
        }
        return new Reading(callers, faults, now);
    }

    private static Caller caller(String[] words, int line) {
        Permission role = ROLES.get(words[0]);
        if (role == null || words.length < 2) {
            throw new InputException("this is not ROLE TOKEN [NAME]. Start with read, sell or admin, then the token.");
        }
        if (!TOKEN.matcher(words[1]).matches()) {
            throw new InputException("a token is 16 to 512 letters, digits and . _ ~ + / = -"
                    + " and this one is not. Make one with: openssl rand -hex 24");
        }
        String name = words.length == 3 ? words[2] : role.word() + " token on line " + line;
        if (!Ids.isText(name)) {
            throw new InputException("the name is too long. Use up to " + Bounds.ID_LENGTH + " characters.");
        }
        return new Caller(name, words.length == 3, role);
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(MOST_BYTES + 1);
            if (content.length > MOST_BYTES) {
                throw new InputException("this is larger than 1 MiB. Name a file of tokens.");
            }
            return TextDecoder.decode(content);
        } catch (InputException e) {
            throw e.in(file.toString());
        } catch (IOException e) {
            throw new InputException("--token-file is " + file + ", which cannot be read. Check the path.", e);
        }
    }

    public static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JVM has SHA-256.", e);
        }
    }
}
