package io.bookgate.benchmarks.data;

import io.bookgate.history.topaloglu.Overbooking;
import io.bookgate.history.topaloglu.TopalogluFile;
import io.bookgate.schemas.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --data} option, and the instances in the folder that it names. */
public final class DataFolder {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            required = true,
            description = "The folder that holds topaloglu/, paper/ and hotel/.")
    private Path folder;

    /** A file in the folder. */
    public Path resolve(String file) {
        return folder.resolve(file);
    }

    /** The lines of a CSV file in the folder. */
    public List<DataRow> rows(String file) {
        return DataRow.readAll(resolve(file));
    }

    /** One of Topaloglu's instances as published, such as {@code rm_200_4_1.2_4.0}. */
    public Network topaloglu(String name) {
        return TopalogluFile.read(resolve("topaloglu/" + name + ".txt"));
    }

    /** Topaloglu's instances, each with its published bounds ({@code ub_*}) and revenues ({@code rev_*}). */
    public List<Instance> topaloglu() {
        return rows("topaloglu/published.csv").stream()
                .map(row -> new Instance(row.text("instance"), topaloglu(row.text("instance")), row))
                .toList();
    }

    /**
     * The stand-in for the paper's 96 passenger instances, each with the reference revenues {@code static} and {@code
     * decomposition}.
     */
    public List<Instance> overbooking() {
        Map<String, Network> files = new HashMap<>();
        List<Instance> instances = new ArrayList<>();
        for (DataRow row : rows("paper/overbooking-suite.csv")) {
            Overbooking settings = new Overbooking(
                    row.number("show_up"), row.number("delta"), row.number("sigma"), row.number("capacity_cv"));
            String name = String.format(
                    Locale.ROOT,
                    "%s (%.0f,%.0f) p=%.2f cv=%.1f",
                    row.text("instance"),
                    settings.delta(),
                    settings.sigma(),
                    settings.showUp(),
                    settings.capacityCv());
            Network published = files.computeIfAbsent(row.text("instance"), this::topaloglu);
            instances.add(new Instance(name, settings.applyTo(published), row));
        }
        return instances;
    }

    /** The paper's 16 cargo instances: eight with fixed routes, then the same eight with the ninth leg. */
    public List<Instance> cargo() {
        List<DataRow> classes = rows("paper/cargo_classes.csv");
        List<Instance> instances = new ArrayList<>();
        for (boolean ninthLeg : new boolean[] {false, true}) {
            for (DataRow row : rows("paper/cargo_results.csv")) {
                CargoSettings settings = new CargoSettings(
                        row.number("cv_demand"), row.number("cv_capacity"), row.number("load"), ninthLeg);
                instances.add(new Instance(settings.name(), settings.network(classes), row));
            }
        }
        return instances;
    }
}
