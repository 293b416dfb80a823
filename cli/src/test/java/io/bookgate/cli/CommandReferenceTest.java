package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Everything in the reference from its table on is written from the commands' own help. */
class CommandReferenceTest {
    private static final Path PAGE = Path.of("..", "docs", "reference", "commands.md");
    private static final String TABLE = "| command | does |\n";
    private static final String REWRITE = "mvn -q -pl cli -am test -Dtest=CommandReferenceTest"
            + " -Dsurefire.failIfNoSpecifiedTests=false -Dbookgate.rewrite=true";

    @Test
    void theReferenceHasTheHelpOfEveryCommand() throws IOException {
        String page = Files.readString(PAGE);
        String wanted = page.substring(0, page.indexOf(TABLE)) + reference();
        if (Boolean.getBoolean("bookgate.rewrite")) {
            Files.writeString(PAGE, wanted);
        }

        assertThat(Files.readString(PAGE))
                .withFailMessage("%s is out of date. Rewrite it with: %s", PAGE, REWRITE)
                .isEqualTo(wanted);
    }

    private static String reference() {
        StringBuilder table = new StringBuilder(TABLE).append("|---|---|\n");
        StringBuilder sections = new StringBuilder();
        for (CommandLine command : leaves(Bookgate.commandLine())) {
            String name = command.getCommandSpec().qualifiedName().substring("bookgate ".length());
            String summary = command.getCommandSpec().usageMessage().description()[0];
            table.append("| [%s](#%s) | %s |\n".formatted(name, name.replace(' ', '-'), summary));
            String help = command.setUsageHelpAutoWidth(false)
                    .setUsageHelpWidth(110)
                    .getUsageMessage(CommandLine.Help.Ansi.OFF);
            sections.append("\n## ").append(name).append("\n\n```text\n");
            help.lines()
                    .filter(line -> !line.matches(" +(-h, --help|-V, --version|--verbose) .*"))
                    .forEach(line -> sections.append(line.stripTrailing()).append('\n'));
            sections.append("```\n");
        }
        return table.append(sections).toString();
    }

    private static List<CommandLine> leaves(CommandLine parent) {
        List<CommandLine> leaves = new ArrayList<>();
        for (CommandLine command : parent.getSubcommands().values()) {
            if (!command.getSubcommands().isEmpty()) {
                leaves.addAll(leaves(command));
            } else if (!command.getCommandSpec().helpCommand()) {
                leaves.add(command);
            }
        }
        return leaves;
    }
}
