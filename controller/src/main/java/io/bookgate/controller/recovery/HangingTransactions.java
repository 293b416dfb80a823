package io.bookgate.controller.recovery;

import io.bookgate.client.Clients;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.recovery.Proofs.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends transactions that a partition holds open and that their coordinator has finished with. A log that loses its last
 * marker leaves one, as does a broker that comes back on another port, and no committed reader gets past it.
 */
final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);

    private final Clients clients;
    private final Producers producers;
    private final Survey survey;
    private final OpenTransactions open;
    private final TransactionMarkers markers;
    private final Set<TopicPartition> stillHanging = new HashSet<>();
    private final List<String> obstacles = new ArrayList<>();

    HangingTransactions(Clients clients, Admin admin, Producers producers, Survey survey) {
        this.clients = clients;
        this.producers = producers;
        this.survey = survey;
        open = new OpenTransactions(clients, admin, producers, survey);
        markers = new TransactionMarkers(admin, clients.properties());
    }

    /**
     * Ends the hanging transactions whose outcome it can decide. Throws if one is left on a topic that the applications
     * need.
     */
    void endAtStart(Path stateDir) throws ExecutionException, InterruptedException {
        end(open.hanging(false), stateDir, Verdict.UNKNOWN);
    }

    /**
     * Ends all hanging transactions, using the operator's verdict where there is no proof. Returns how many there were.
     */
    int endAsTold(Verdict word) throws ExecutionException, InterruptedException {
        List<Hanging> all = open.hanging(true);
        end(all, null, word);
        return all.size();
    }

    private void end(List<Hanging> all, @Nullable Path stateDir, Verdict word)
            throws ExecutionException, InterruptedException {
        if (all.isEmpty()) {
            return;
        }
        Proofs proofs = new Proofs(survey, stateDir, producers.epochPerTransaction(), stillHanging);
        String command = "bookgate repair " + (word == Verdict.COMMIT ? "commit" : "abort");
        // The changelogs come first, since their checkpoints say what became of the rest.
        for (boolean changelogs : List.of(true, false)) {
            for (Hanging hanging : all) {
                if (changelogs == (survey.ownerOfChangelog(hanging.partition()) != null)) {
                    survey.refresh();
                    Verdict verdict = proofs.on(hanging);
                    end(hanging, verdict == Verdict.UNKNOWN ? word : verdict, command);
                }
            }
        }
        if (!obstacles.isEmpty()) {
            throw new RecoveryException(obstacles.get(0));
        }
        survey.refresh();
    }

    private void end(Hanging hanging, Verdict verdict, String command) throws ExecutionException, InterruptedException {
        if (verdict == Verdict.UNKNOWN) {
            leave(
                    hanging,
                    hanging.describe() + ", and nothing shows whether it was committed. An abort sells nothing twice,"
                            + " but takes back any answer in it that a shop has read. If you know of such an answer,"
                            + " say commit in place of abort. Run this, and start again: " + command);
            return;
        }
        try {
            markers.write(hanging, verdict == Verdict.COMMIT, command);
        } catch (RecoveryException refusal) {
            // The end of its producer's next transaction may have got there first, and made our marker out of date.
            if (producers.on(hanging.partition()).contains(hanging.producer())) {
                leave(hanging, String.valueOf(refusal.getMessage()));
            }
            return;
        }
        LOG.warn(
                "{} lacked the marker of its transaction at offset {}, which its coordinator {}, and which held up all"
                        + " readers. It is now {}.",
                hanging.partition(),
                hanging.from(),
                hanging.coordinator() == null ? "does not know" : "has finished with",
                verdict == Verdict.COMMIT ? "committed" : "aborted, since nothing proves that it was committed");
        if (verdict == Verdict.ABORT && !hanging.ours()) {
            noteAborted(hanging);
        }
    }

    private void leave(Hanging hanging, String why) {
        stillHanging.add(hanging.partition());
        if (survey.needs(hanging.partition())) {
            obstacles.add(why);
        } else {
            LOG.warn("This role can do without {}, and goes on. {}", hanging.partition(), why);
        }
    }

    /**
     * Records the abort of another program's transaction as a loss, since that program may have committed it. Documents
     * from it that the gate has already applied are published again.
     */
    private void noteAborted(Hanging hanging) throws ExecutionException, InterruptedException {
        TopicPartition partition = hanging.partition();
        Input input = survey.inputOf(partition);
        if (input == null) {
            return;
        }
        long records = survey.written().end(partition) - hanging.from();
        List<ProducerRecord<byte[], byte[]>> writes = new ArrayList<>();
        writes.add(new Loss(Loss.Kind.ABORTED, partition, hanging.from(), records, null).notice(survey.topics()));
        survey.refresh();
        Changelog changelog = new Changelog(survey, Application.GATE, partition.partition());
        Checkpoint.Position read = changelog.checkpoint().read().get(partition.topic());
        if (input.isDocument() && read != null && read.offset() >= hanging.from()) {
            writes.addAll(new DocumentRepair(survey, changelog).republish(input, hanging.from()));
        }
        try (Producer<byte[], byte[]> producer = clients.producer(Map.of())) {
            for (ProducerRecord<byte[], byte[]> write : writes) {
                producer.send(write).get();
            }
        }
    }
}
