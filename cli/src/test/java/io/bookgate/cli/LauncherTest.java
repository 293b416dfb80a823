package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher in a made-up checkout, with scripts that stand in for Maven and the JDK. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void layOut() throws IOException {
        checkout = Files.createDirectories(folder.resolve("my checkout"));
        source = Files.createFile(
                Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Main.java"));
        for (String script : List.of("bookgate", "cli/src/dist/libexec/start-java")) {
            Files.createDirectories(checkout.resolve(script).getParent());
            Files.copy(Path.of("..", script), checkout.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.createDirectories(folder.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("bin/bookgate"), Path.of("../my checkout/bookgate"));
        tool("mvn", """
                echo chatter; echo build >> builds; sleep 0.3
                [ ! -e broken ] || exit 1
                mkdir -p cli/target/classes; printf %s "$PWD/bookgate" > cli/target/libraries.txt""");
        tool("jar", "touch \"$4\"");
        tool("java", "printf '%s\\n' \"$$\" \"$PWD\" \"$CLASSPATH\" \"$@\"; exit 7");
    }

    @Test
    void throughASymlinkItBecomesJavaInTheCallersFolderWithNothingElseOnStdout() throws Exception {
        Process launcher = launch("replay", "two words", "*");
        List<String> lines = stdout(launcher).lines().toList();
        assertThat(launcher.waitFor()).isEqualTo(7);
        assertThat(lines)
                .startsWith("" + launcher.pid(), folder.toRealPath().toString())
                .endsWith("-Xmx64m", "-Dglob=*", "io.bookgate.cli.Bookgate", "replay", "two words", "*");
    }

    @Test
    void onlyShortCommandsGoWithoutTheOptimizingCompilerAndTheUsersOptionsComeLast() throws Exception {
        assertThat(stdout(launch("optimize")).lines()).containsSubsequence("-XX:TieredStopAtLevel=1", "-Xmx64m");
        assertThat(stdout(launch("serve")).lines()).contains("serve").doesNotContain("-XX:TieredStopAtLevel=1");
        assertThat(stdout(launch("replay")).lines()).doesNotContain("-XX:TieredStopAtLevel=1");
    }

    @Test
    void aShortCommandGetsTheOptimizingCompilerForALargeFile() throws Exception {
        try (RandomAccessFile export =
                new RandomAccessFile(folder.resolve("my export.csv").toFile(), "rw")) {
            export.setLength(16_000_000);
            assertThat(stdout(launch("load", "my export.csv")).lines()).contains("-XX:TieredStopAtLevel=1");
            export.setLength(16_000_001);
            assertThat(stdout(launch("load", "my export.csv")).lines())
                    .contains("load")
                    .doesNotContain("-XX:TieredStopAtLevel=1");
        }
    }

    @Test
    void theHeapOfACommandThatEndsStartsSmallUnlessTheUserHasChosen() throws Exception {
        assertThat(stdout(launchWith(Map.of(), "replay")).lines())
                .contains("-XX:+UseSerialGC", "-Xms128m")
                .noneMatch(option -> option.startsWith("-Xmx"));
        assertThat(stdout(launchWith(Map.of(), "serve")).lines())
                .contains("serve")
                .doesNotContain("-XX:+UseSerialGC", "-Xms128m");
        for (String variable : List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            assertThat(stdout(launchWith(Map.of(variable, "-Xmx64m"), "replay")).lines())
                    .contains("-XX:+UseSerialGC")
                    .doesNotContain("-Xms128m");
            assertThat(stdout(launchWith(Map.of(variable, "-XX:+UseG1GC"), "replay"))
                            .lines())
                    .contains("-Xms128m")
                    .doesNotContain("-XX:+UseSerialGC");
        }
    }

    @Test
    void theUsersJarsComeAfterOursAndNewerJavasAreToldNotToWarn() throws Exception {
        assertThat(stdout(launch("serve")).lines())
                .anyMatch(line -> line.matches(".*/bookgate.jar:.*:/login modules/\\*"))
                .contains("--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow");
    }

    @Test
    void twoThatStartAtOnceBuildOnceAndOnlyAChangeBuildsAgain() throws Exception {
        for (Process launcher : List.of(launch(), launch())) {
            assertThat(launcher.waitFor()).isEqualTo(7);
        }
        launch().waitFor();
        assertThat(checkout.resolve("builds")).hasContent("build");

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(2)));
        launch().waitFor();
        assertThat(checkout.resolve("builds")).hasContent("build\nbuild");
    }

    @Test
    void aFailedBuildIsShownOnStderrAndNothingIsRun() throws Exception {
        Files.createFile(checkout.resolve("broken"));
        Process launcher = launch();
        assertThat(stdout(launcher)).isEmpty();
        assertThat(new String(launcher.getErrorStream().readAllBytes(), UTF_8)).contains("chatter", "The build failed");
        assertThat(launcher.waitFor()).isEqualTo(1);
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Process launch(String... args) throws IOException {
        return launchWith(Map.of("JAVA_OPTS", " -Xmx64m\n-Dglob=* "), args);
    }

    private Process launchWith(Map<String, String> options, String... args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of("bin/bookgate"), Stream.of(args)).toList());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().keySet().removeIf(name -> name.matches("_?(JDK_)?JAVA_.*OPT.*"));
        builder.environment().putAll(options);
        builder.environment().put("BOOKGATE_CLASSPATH", "/login modules/*");
        return builder.directory(folder.toFile()).start();
    }

    private static String stdout(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }
}
