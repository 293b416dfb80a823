package io.bookgate.cli.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Tools;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each tutorial as a reader would. It runs every {@code sh} block. A {@code text} or {@code json} block that
 * comes next is what that must print, but for white space, and "…" in it stands for anything.
 */
class TutorialsIT {
    /** Other pages, such as {@code -Dbookgate.pages=docs/how-to/plan-for-an-event.md}, can be followed too. */
    static Stream<ManualPage> tutorials() {
        return Stream.of(System.getProperty("bookgate.pages", "docs/tutorials").split(",", -1))
                .flatMap(path -> ManualPage.in(ManualPage.ROOT.resolve(path), 1).stream());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tutorials")
    void theCommandsPrintWhatThePageShows(ManualPage page, @TempDir Path folder) throws Exception {
        Tools.require("curl");
        List<FencedCodeBlock> blocks = page.all(FencedCodeBlock.class).toList();
        assertThat(blocks).anyMatch(TutorialsIT::isOutput);
        try (Shell shell = new Shell(folder)) {
            for (int i = 0; i < blocks.size(); i++) {
                if (blocks.get(i).getInfo().equals("sh")) {
                    boolean shown = i + 1 < blocks.size() && isOutput(blocks.get(i + 1));
                    follow(
                            shell,
                            blocks.get(i).getLiteral(),
                            shown ? blocks.get(i + 1).getLiteral() : "…");
                }
            }
        }
    }

    private static boolean isOutput(FencedCodeBlock block) {
        return block.getInfo().matches("text|json");
    }

    private static void follow(Shell shell, String commands, String shown) throws Exception {
        if (commands.startsWith("./bookgate serve")) {
            shell.serve(commands);
        } else if (commands.startsWith("curl") && !commands.matches("(?s).* (-d |-X|--data).*")) {
            // A reader takes longer to type a question than a refit takes to end.
            await().atMost(Duration.ofSeconds(40))
                    .pollDelay(Duration.ZERO)
                    .untilAsserted(() -> compare(commands, shell.run(commands), shown));
        } else {
            compare(commands, shell.run(commands), shown);
        }
    }

    private static void compare(String commands, String printed, String shown) {
        String pattern =
                Stream.of(squeezed(shown).split("…", -1)).map(Pattern::quote).collect(joining(".*"));
        assertThat(squeezed(printed))
                .withFailMessage("%s%nprinted%n%s%nbut the page shows%n%s", commands, printed, shown)
                .matches(pattern);
    }

    private static String squeezed(String text) {
        return text.replaceAll("\\s", "");
    }
}
