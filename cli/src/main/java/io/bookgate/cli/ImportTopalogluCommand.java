package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.history.topaloglu.Overbooking;
import io.bookgate.history.topaloglu.TopalogluFile;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bookgate import topaloglu}. */
@Command(
        name = "topaloglu",
        description = {
            "Convert one of Topaloglu's hub-and-spoke airline benchmarks to a network file in JSON.",
            "Classes are named FROM-TO-CLASS, and resources FROM-TO. Each time step becomes a day, so step t of T is"
                    + " T-t days before departure. If --show-up is below 1 or --capacity-cv is above 0, each "
                    + "ceiling is three times the capacity, to allow overbooking."
        })
final class ImportTopalogluCommand implements Runnable {
    private static final int MOST_PENALTY_FACTOR = 1_000_000;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The benchmark's file, such as rm_200_4_1.2_4.0.txt.")
    private Path file;

    @Option(
            names = "--show-up",
            paramLabel = "P",
            defaultValue = "1",
            description = "The chance that a booked passenger shows up. Default: 1.")
    private String showUp;

    @Option(
            names = "--penalty",
            paramLabel = "DELTA,SIGMA",
            defaultValue = "4,0",
            description = "Denying boarding costs DELTA times the passenger's fare, plus SIGMA times the highest "
                    + "fare. Default: 4,0.")
    private String penalty;

    @Option(
            names = "--capacity-cv",
            paramLabel = "G",
            defaultValue = "0",
            description = "How much the capacity varies on the day: its standard deviation divided by its mean. "
                    + "Default: 0.")
    private String capacityCv;

    @Override
    public void run() {
        String[] factors = penalty.split(",", -1);
        if (factors.length != 2) {
            throw new InputException("--penalty is " + Names.quote(penalty) + ". Give two numbers, such as 4,0.");
        }
        Overbooking settings = new Overbooking(
                number("--show-up", showUp, 1),
                number("DELTA of --penalty", factors[0], MOST_PENALTY_FACTOR),
                number("SIGMA of --penalty", factors[1], MOST_PENALTY_FACTOR),
                number("--capacity-cv", capacityCv, 10));
        Network network = settings.applyTo(TopalogluFile.read(file));
        command.commandLine().getOut().println(new String(NetworkFile.toJson(network), UTF_8));
    }

    private static double number(String option, String text, int most) {
        double value;
        try {
            value = Double.parseDouble(text);
        } catch (NumberFormatException e) {
            value = Double.NaN;
        }
        if (!(value >= 0 && value <= most)) {
            throw new InputException(option + " is " + Names.quote(text) + ". Use a number from 0 to " + most + ".");
        }
        return value;
    }
}
