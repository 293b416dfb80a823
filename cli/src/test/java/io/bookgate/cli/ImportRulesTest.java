package io.bookgate.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Who may use what. It lives here because only this module sees all the others. */
class ImportRulesTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.bookgate");

    @Test
    void recordsNeedNothingButTheJdk() {
        mayUse("io.bookgate.schemas");
    }

    @Test
    void theCodecAddsOnlyJacksonAndItsYamlParser() {
        mayUse("io.bookgate.schemas..", "com.fasterxml.jackson..", "org.yaml.snakeyaml..");
    }

    @Test
    void theOptimizerKnowsNoKafkaJsonHttpOrMetrics() {
        mayUse("io.bookgate.optimizer..", "io.bookgate.schemas", "com.google.ortools..", "org.apache.commons..");
        noClasses()
                .that()
                .resideInAPackage("io.bookgate.optimizer..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.net..")
                .check(SOURCE);
    }

    @Test
    void theControllerKnowsNeitherTheSimulatorNorTheCommandLine() {
        mayNotUse("io.bookgate.controller..", "io.bookgate.simulator..", "io.bookgate.cli..", "picocli..");
    }

    @Test
    void theSimulatorIsOnlyAClientOfKafka() {
        mayNotUse(
                "io.bookgate.simulator..",
                "io.bookgate.controller..",
                "io.bookgate.cli..",
                "org.apache.kafka.streams..",
                "io.micrometer..",
                "org.eclipse.jetty..",
                "picocli..");
    }

    @Test
    void theGateKnowsNoPolicyAndSolvesNoLinearProgramme() {
        for (String selling : new String[] {"io.bookgate.controller.gate..", "io.bookgate.optimizer.rule.."}) {
            mayNotUse(
                    selling,
                    "io.bookgate.optimizer.policy..",
                    "io.bookgate.optimizer.plan..",
                    "io.bookgate.optimizer.recourse..",
                    "com.google.ortools..");
        }
    }

    @Test
    void theAuditSharesNoCodeWithTheRuleThatItChecks() {
        mayNotUse("io.bookgate.simulator.audit..", "io.bookgate.optimizer..");
    }

    @Test
    void noModulesDependOnEachOtherInACircle() {
        slices().matching("io.bookgate.(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void everyPackageIsNamedForItsJobAndStatesItsNullness() {
        assertThat(SOURCE.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allSatisfy(found -> {
                    assertThat(found.getRelativeName()).isNotIn("util", "utils", "common", "misc");
                    assertThat(found.isAnnotatedWith(NullMarked.class))
                            .as(found.getName())
                            .isTrue();
                });
    }

    private static void mayUse(String user, String... used) {
        String[] allowed = Stream.concat(Stream.of(user, "java..", "org.jspecify.."), Stream.of(used))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(user)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(SOURCE);
    }

    private static void mayNotUse(String user, String... barred) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(barred)
                .check(SOURCE);
    }
}
