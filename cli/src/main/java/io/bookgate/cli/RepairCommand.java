package io.bookgate.cli;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.client.Clients;
import io.bookgate.controller.kafka.SetupException;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicSetup;
import io.bookgate.controller.recovery.Recovery;
import io.bookgate.controller.recovery.RecoveryException;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Word;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "repair",
        defaultValueProvider = Environment.class,
        description = {
            "Repair a problem in Kafka that keeps Bookgate from starting.",
            "Run it when the error from serve tells you to. Without --bootstrap-servers, it works on the embedded "
                    + "Kafka in --data-dir, and serve must be stopped first."
        })
final class RepairCommand implements Callable<Integer> {
    private static final Pattern ADVICE = Pattern.compile("bookgate repair \\w+$");
    private static final List<String> WHERE =
            List.of("--data-dir", "--bootstrap-servers", "--kafka-config", "--topic-prefix");

    @Parameters(
            paramLabel = "abort|commit|topics",
            converter = Actions.class,
            description = "abort and commit both end every hanging transaction. Your choice applies only to "
                    + "Bookgate's own transactions whose outcome is unknown. topics corrects every topic setting "
                    + "that could lose a request.")
    private Action action;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec command;

    enum Action implements Word {
        ABORT,
        COMMIT,
        TOPICS
    }

    static final class Actions implements ITypeConverter<Action> {
        @Override
        public Action convert(String text) {
            return Bookgate.word(Action.class, text);
        }
    }

    /**
     * If a message ends by suggesting {@code bookgate repair}, appends the Kafka options of the command that failed.
     */
    static String spellOut(String message, CommandLine failed) {
        Matcher advice = ADVICE.matcher(message);
        if (!advice.find()) {
            return message;
        }
        StringBuilder whole = new StringBuilder(message);
        for (String name : WHERE) {
            OptionSpec given = failed.getParseResult().matchedOption(name);
            if (given != null) {
                whole.append(' ')
                        .append(name)
                        .append(' ')
                        .append(forShell(given.stringValues().get(0)));
            }
        }
        return whole.toString();
    }

    private static String forShell(String value) {
        return value.matches("[\\w./:,@+-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
    }

    @Override
    public Integer call() throws InterruptedException {
        command.commandLine().getOut().println(kafka.namesBrokers() ? repair(kafka.connect()) : repairEmbedded());
        return ExitCode.OK;
    }

    private String repairEmbedded() throws InterruptedException {
        Path folder = Objects.requireNonNullElse(kafka.dataDir(), KafkaOptions.USUAL_DATA_DIR);
        if (!Files.isDirectory(folder.resolve("kafka"))) {
            throw new InputException("--data-dir is " + folder + ", which holds no embedded Kafka. Name the folder"
                    + " that serve uses, or give --bootstrap-servers.");
        }
        Map<String, Object> config = kafka.stated();
        try (DataDirectory data = DataDirectory.open(folder);
                EmbeddedBroker broker = data.startBroker(0, EmbeddedBroker.FSYNC, true)) {
            config.putAll(broker.clientSettings());
            Reachability.checkEmbedded(config, kafka.timeout());
            return repair(config);
        }
    }

    private String repair(Map<String, Object> config) throws InterruptedException {
        Clients clients = new Clients(config);
        Admin admin = clients.admin();
        try {
            TopicLayout layout = TopicSetup.reopen(admin, kafka.topics(), clients.servers(), action == Action.TOPICS);
            if (action == Action.TOPICS) {
                return "The topics have the settings that they need.";
            }
            int ended = Recovery.endHangingTransactions(clients, admin, layout, action == Action.COMMIT);
            return ended == 0
                    ? "No transaction hangs."
                    : "Ended " + ended + (ended == 1 ? " hanging transaction." : " hanging transactions.");
        } catch (SetupException | RecoveryException e) {
            throw new Failure(String.valueOf(e.getMessage()), e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
