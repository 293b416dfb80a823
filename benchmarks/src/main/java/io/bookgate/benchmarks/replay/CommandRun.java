package io.bookgate.benchmarks.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One {@code bookgate} command, as the launcher starts it in a new JVM: what it printed, and the seconds that it took. */
record CommandRun(String output, double seconds, double cpuSeconds) {
    private static final String LAUNCHER = "cli/src/dist/libexec/start-java";

    /** Java cannot tell the CPU time of a process that has ended, and the shell can. */
    private static final String TIMED = "TIMEFORMAT='%R %U %S'; time \"$@\"";

    static CommandRun of(String javaOptions, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("bash", "-c", TIMED, "bookgate", launcher()));
        command.addAll(List.of(arguments));
        Path errors = Files.createTempFile("bookgate-", ".txt");
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment().put("JAVA_OPTS", javaOptions);
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            int code = process.waitFor();
            List<String> said = Files.readAllLines(errors);
            if (code != 0) {
                throw new IllegalStateException("bookgate " + arguments[0] + " failed:\n" + String.join("\n", said));
            }
            double[] times = Arrays.stream(
                            said.get(said.size() - 1).replace(',', '.').split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new CommandRun(output, times[0], times[1] + times[2]);
        } finally {
            Files.delete(errors);
        }
    }

    /** That of the checkout which these classes were compiled in. */
    private static String launcher() {
        Path classes = Path.of(URI.create(CommandRun.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        for (Path folder = classes; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(LAUNCHER))) {
                return folder.resolve(LAUNCHER).toString();
            }
        }
        throw new IllegalStateException("No folder above " + classes + " has " + LAUNCHER + ".");
    }
}
