package io.bookgate.cli;

import io.bookgate.audit.AuditReport;
import io.bookgate.audit.Fault;
import io.bookgate.audit.TopicAudit;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        defaultValueProvider = Environment.class,
        description = {
            "Check that no booking was lost, repeated or oversold.",
            "The audit only reads Kafka's topics, so it is safe to run while Bookgate is selling. It exits with 1 if"
                    + " it finds a fault."
        })
final class AuditCommand implements Callable<Integer> {
    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--network",
            paramLabel = "ID",
            split = ",",
            description = "Audit only these networks. Default: " + "all networks.")
    private List<String> networks = new ArrayList<>();

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            defaultValue = "15s",
            converter = Ranges.Durations.class,
            description = "If some requests have no decision yet, stop waiting once no decision has arrived for this"
                    + " long. Default: 15s.")
    private Duration patience;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        AuditReport report = TopicAudit.run(
                kafka.connect(), kafka.topics(), id -> networks.isEmpty() || networks.contains(id), patience);
        if (!networks.isEmpty() && report.requests() + report.decisions() == 0 && report.clean()) {
            throw new InputException("--network is " + Names.quote(String.join(",", networks))
                    + ", which no request or decision names. Check the id, or leave the option out.");
        }
        Table faults = new Table("faults")
                .text("kind", "Fault")
                .text("network", "Network")
                .text("period", "Period")
                .text("id", "Id")
                .text("detail", "Detail");
        for (Fault fault : report.faults()) {
            faults.row(fault.kind().word(), fault.network(), fault.period(), fault.id(), fault.detail());
        }
        Map<String, Long> counts = new LinkedHashMap<>();
        report.counts().forEach((kind, count) -> counts.put(kind.word(), count));
        if (!report.clean() || output.format() != Format.TABLE) {
            output.print(faults, document(report, counts, faults));
        }
        report.losses().forEach(loss -> output.note("LOST: " + loss.describe() + "."));
        output.note("Checked " + Names.count(report.requests(), "request") + " and "
                + Names.count(report.decisions(), "decision") + " in " + Names.count(report.periods(), "period") + ".");
        report.unchecked()
                .forEach((what, count) ->
                        output.note(String.format(Locale.ROOT, "Not checked: %s (%,d).", what, count)));
        counts.forEach((kind, count) -> output.note(String.format(Locale.ROOT, "Faults: %s (%,d).", kind, count)));
        if (report.clean()) {
            output.note(
                    report.losses().isEmpty()
                            ? "No faults."
                            : "No faults in what is left, but Kafka has lost records.");
        }
        return report.clean() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private static Map<String, Object> document(AuditReport report, Map<String, Long> counts, Table faults) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("clean", report.clean());
        document.put("requests", report.requests());
        document.put("decisions", report.decisions());
        document.put("periods", report.periods());
        document.put("counts", counts);
        document.put("faults", faults.records());
        document.put("unchecked", report.unchecked());
        document.put("losses", report.losses());
        return document;
    }
}
