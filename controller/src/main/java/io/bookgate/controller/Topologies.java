package io.bookgate.controller;

import io.bookgate.controller.gate.GateTopology;
import io.bookgate.controller.gate.decide.PublishedNetworks;
import io.bookgate.controller.gate.state.GateEvents;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.updater.UpdaterEvents;
import io.bookgate.controller.updater.UpdaterTopology;
import io.bookgate.controller.updater.Workers;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Controls;
import java.util.List;
import java.util.Properties;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;

/** Both topologies with one partition and no threads of their own, for a {@code TopologyTestDriver}. */
public final class Topologies {
    private Topologies() {}

    public static Topology gate(ControllerSettings settings, Function<String, KeyValueBytesStoreSupplier> stores) {
        TopicLayout layout = TopicLayout.single(settings.topics());
        return new GateTopology(layout, settings.gateOptions(), GateEvents.NONE, PublishedNetworks.NONE).build(stores);
    }

    /** A refit runs, and is published, once the driver's wall clock has moved on by 25 ms. */
    public static Topology updater(
            ControllerSettings settings,
            Function<String, KeyValueBytesStoreSupplier> stores,
            Function<Situation, List<Controls>> planner) {
        Workers inline = new Workers(planner, Runnable::run, 1);
        return new UpdaterTopology(TopicLayout.single(settings.topics()), inline, UpdaterEvents.NONE).build(stores);
    }

    /** The driver's properties, for either topology. */
    public static Properties driverProperties(ControllerSettings settings) {
        Properties properties = new Properties();
        properties.put("state.dir", settings.stateDir().toString());
        properties.put("processing.guarantee", "exactly_once_v2");
        return properties;
    }
}
