package io.bookgate.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toList;

import io.bookgate.cli.manual.GeneratedPage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** Everything in the reference from its shared options on is written from the commands' own help. */
class CommandReferenceTest {
    private static final String SHARED = "## Shared options\n";

    @Test
    void theReferenceHasTheHelpOfEveryCommand() throws IOException {
        GeneratedPage.assertUpToDate("commands.md", reference());
    }

    private static String reference() {
        List<CommandLine> commands = leaves(Bookgate.commandLine());
        List<OptionSpec> shared = shared(commands);
        StringBuilder sections =
                new StringBuilder(SHARED).append(block(help(commands.get(0)).optionListExcludingGroups(shared)));
        for (CommandLine command : commands) {
            String name = command.getCommandSpec().qualifiedName().substring("bookgate ".length());

            sections.append("\n## ").append(name).append('\n').append(section(command, shared));
        }
        return sections.toString();
    }

    private static String section(CommandLine command, List<OptionSpec> shared) {
        Map<Boolean, List<OptionSpec>> options = options(command)
                .collect(partitioningBy(
                        option -> shared.stream().anyMatch(each -> text(each).equals(text(option)))));
        Help help = help(command);
        String own = block(help.abbreviatedSynopsis()
                + help.description()
                + help.parameterList()
                + help.optionListExcludingGroups(options.get(false))
                + help.footerHeading()
                + help.footer());
        return options.get(true).isEmpty()
                ? own
                : options.get(true).stream()
                        .map(OptionSpec::longestName)
                        .collect(joining("`, `", own + "\nAlso `", "`.\n"));
    }

    /** Those that three commands or more have, with the same help. */
    private static List<OptionSpec> shared(List<CommandLine> commands) {
        return commands.stream()
                .flatMap(CommandReferenceTest::options)
                .collect(groupingBy(CommandReferenceTest::text, LinkedHashMap::new, toList()))
                .values()
                .stream()
                .filter(same -> same.size() >= 3)
                .map(same -> same.get(0))
                .toList();
    }

    private static Stream<OptionSpec> options(CommandLine command) {
        return command.getCommandSpec().options().stream()
                .filter(option -> !option.hidden() && !option.longestName().matches("--(help|version|verbose)"));
    }

    private static String text(OptionSpec option) {
        return option.longestName() + List.of(option.description());
    }

    private static Help help(CommandLine command) {
        command.setUsageHelpAutoWidth(false).setUsageHelpWidth(110);
        return new Help(command.getCommandSpec(), Help.defaultColorScheme(Help.Ansi.OFF));
    }

    private static String block(String text) {
        return text.lines().map(String::stripTrailing).collect(joining("\n", "\n```text\n", "\n```\n"));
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
