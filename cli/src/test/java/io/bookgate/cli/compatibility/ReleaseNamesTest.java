package io.bookgate.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What knows of an earlier release says so, and belongs in one place. */
class ReleaseNamesTest {
    private static final Pattern RELEASE = Pattern.compile(
            "(?i)(?<![\\w.])0\\.[1-9]\\d*\\.\\d|\\brelease \\d+\\.\\d|\\b(earlier|older|former|previous|first) releases?\\b");

    private static final List<String> MIGRATIONS =
            List.of("schemas/migration", "controller/migration", "controller/migration/hotels", "audit/migration");

    private static final Pattern LINE_BREAK = Pattern.compile("\\s*\\n\\s*(\\*|//)?\\s*");

    @Test
    void onlyTheMigrationAndTheAuditsOwnCopyOfItNameARelease() throws IOException {
        List<Path> naming = new ArrayList<>();
        for (Path file : sources()) {
            if (namesARelease(Files.readString(file))) {
                naming.add(file);
            }
        }

        assertThat(naming)
                .filteredOn(file -> MIGRATIONS.stream().noneMatch(file.getParent()::endsWith))
                .map(file -> file.getFileName().toString())
                .containsExactly("FormerRules.java");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            NaN if 0.1.0 stored it.,        true
            as release 1.4 did,             true
            'if an earlier\n * release did', true
            127.0.0.1 or 0.0.0.0,           false
            a later release may add kinds,  false
            """)
    void aReleaseIsFoundByItsNumberOrItsAge(String text, boolean names) {
        assertThat(namesARelease(text)).isEqualTo(names);
    }

    private static boolean namesARelease(String source) {
        return RELEASE.matcher(LINE_BREAK.matcher(source).replaceAll(" ")).find();
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            for (Path root : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(root)) {
                    files.filter(Files::isRegularFile).forEach(sources::add);
                }
            }
        }
        return sources;
    }
}
