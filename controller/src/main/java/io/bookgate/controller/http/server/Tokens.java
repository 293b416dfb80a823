package io.bookgate.controller.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The token file: one {@code ROLE TOKEN [NAME]} a line. Only digests are kept, so a look-up's time says nothing of a
 * token. No message repeats any part of a line, since a token may stand in the wrong place.
 */
public final class Tokens {
    private static final Logger LOG = LoggerFactory.getLogger(Tokens.class);
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9._~+/=-]{16,512}");
    private static final Map<String, Permission> ROLES =
            Map.of("read", Permission.READ, "sell", Permission.SELL, "admin", Permission.ADMIN);
    private static final int MOST_BYTES = 1 << 20;
    private static final long RECHECK = Duration.ofSeconds(1).toNanos();

    private final Path file;
    private final AtomicLong checkedAt = new AtomicLong(System.nanoTime());
    private volatile Map<String, Caller> callers;
    private volatile @Nullable String fault;

    Tokens(Path file) {
        this.file = file;
        callers = read(file);
    }

    /** Null for an unknown token. */
    @Nullable
    Caller holderOf(String token) {
        long last = checkedAt.get();
        long now = System.nanoTime();
        if (now - last > RECHECK && checkedAt.compareAndSet(last, now)) {
            reread();
        }
        return callers.get(digest(token));
    }

    private void reread() {
        try {
            callers = read(file);
            fault = null;
        } catch (InputException e) {
            if (!Objects.equals(fault, e.getMessage())) {
                fault = e.getMessage();
                LOG.warn("The earlier tokens stay in force. {}", fault);
            }
        }
    }

    private static Map<String, Caller> read(Path file) {
        Map<String, Caller> callers = new HashMap<>();
        List<String> lines = text(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            try {
                if (!line.isEmpty() && !line.startsWith("#")) {
                    add(callers, line.split("\\s+", 3), i + 1);
                }
            } catch (InputException e) {
                throw e.in(file + ", line " + (i + 1));
            }
        }
        if (callers.isEmpty()) {
            throw new InputException(file + " holds no token. Write one ROLE TOKEN [NAME] a line.");
        }
        return callers;
    }

    private static void add(Map<String, Caller> callers, String[] words, int line) {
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
        if (callers.put(digest(words[1]), new Caller(name, role)) != null) {
            throw new InputException("an earlier line has the same token. Give each caller its own.");
        }
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(MOST_BYTES + 1);
            if (content.length > MOST_BYTES) {
                throw new InputException(file + " is larger than 1 MiB. Name a file of tokens.");
            }
            return new String(content, UTF_8).replace("\uFEFF", "");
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
