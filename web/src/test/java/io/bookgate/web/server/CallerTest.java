package io.bookgate.web.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallerTest {

    @Test
    void aClaimedNameCountsOnlyWhereNoTokenNamesTheCaller(@TempDir Path folder) throws IOException {
        Tokens tokens = new Tokens(Files.writeString(
                folder.resolve("tokens"), "admin own-0123456789abcdef Bea\nadmin shared-0123456789abcdef\n"));
        Caller shared = tokens.holderOf("shared-0123456789abcdef");
        Caller local = new Caller(null, false, Permission.ADMIN);

        assertThat(tokens.holderOf("own-0123456789abcdef").author("Ana")).isEqualTo("Bea");
        assertThat(shared.author("Ana")).isEqualTo("Ana (admin token on line 2)");
        assertThat(shared.author(null)).isEqualTo("admin token on line 2");
        assertThat(shared.author("A".repeat(128))).isEqualTo("admin token on line 2");
        assertThat(local.author("Ana")).isEqualTo("Ana");
        assertThat(local.author(null)).isEqualTo("anonymous");
    }
}
