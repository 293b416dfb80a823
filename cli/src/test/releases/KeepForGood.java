import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/** Stops a broker from deleting or compacting its topics by age, so that a sample of them reads the same in any year. */
class KeepForGood {
    public static void main(String[] servers) throws Exception {
        Collection<AlterConfigOp> keep = List.of(
                new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET),
                new AlterConfigOp(new ConfigEntry("min.compaction.lag.ms", "3153600000000"), AlterConfigOp.OpType.SET));
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers[0]))) {
            Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
            for (String topic : admin.listTopics().names().get()) {
                changes.put(new ConfigResource(ConfigResource.Type.TOPIC, topic), keep);
            }
            admin.incrementalAlterConfigs(changes).all().get();
        }
    }
}
