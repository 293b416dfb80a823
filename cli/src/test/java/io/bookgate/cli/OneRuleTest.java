package io.bookgate.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.bookgate.cli.planted.Hotelier;
import io.bookgate.cli.planted.Knot;
import io.bookgate.cli.planted.Shape;
import io.bookgate.cli.planted.Square;
import io.bookgate.cli.planted.Tangle;
import io.bookgate.schemas.NightRange;
import io.bookgate.schemas.NightSettings;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule's classes depend on each other in one direction, and only its adapters know what a hotel is. */
class OneRuleTest {
    private static final String PLANTED = "io.bookgate.cli.planted";
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.bookgate.inventory", "io.bookgate.optimizer", "io.bookgate.controller");
    private static final Set<String> HOTEL_TYPES = Stream.of(
                    Stays.class, Stay.class, StayRequest.class, NightRange.class, NightSettings.class)
            .map(Class::getName)
            .collect(Collectors.toSet());

    @Test
    void noClassesOfTheRuleDependOnEachOtherInACircle() {
        noCycles(inventory("rule", "stays", "terms", "watch", "ledger", "gate")).check(SOURCE);
    }

    @Test
    void aCircleThroughANestedClassIsFoundAndASealedTypeIsNone() {
        JavaClasses circle = new ClassFileImporter().importClasses(Tangle.class, Tangle.End.class, Knot.class);

        assertThat(noCycles(PLANTED).evaluate(circle).hasViolation()).isTrue();
        noCycles(PLANTED).check(new ClassFileImporter().importClasses(Shape.class, Square.class));
    }

    @Test
    void theRuleKnowsNoHotels() {
        noHotels(inventory("rule", "terms", "watch", "ledger")).check(SOURCE);
    }

    @Test
    void theOptimizerKnowsNoHotels() {
        noHotels("io.bookgate.optimizer..").check(SOURCE);
    }

    @Test
    void theControllerKnowsHotelsOnlyInItsMigration() {
        noHotels("io.bookgate.controller..").check(SOURCE);
    }

    @ParameterizedTest
    @ValueSource(
            classes = {Hotelier.Asking.class, Hotelier.Holding.class, Hotelier.Testing.class, Hotelier.Quoting.class})
    void eachWayOfKnowingAHotelIsFound(Class<?> planted) {
        assertThat(noHotels(PLANTED)
                        .evaluate(new ClassFileImporter().importClasses(planted))
                        .hasViolation())
                .isTrue();
    }

    private static String[] inventory(String... packages) {
        return Stream.of(packages)
                .map(name -> "io.bookgate.inventory." + name + "..")
                .toArray(String[]::new);
    }

    private static ArchRule noCycles(String... packages) {
        DescribedPredicate<JavaClass> inside = JavaClass.Predicates.resideInAnyPackage(packages);
        SliceAssignment byClass = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return inside.test(type)
                        ? SliceIdentifier.of(unit(type.reflect()).getName())
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "top-level classes";
            }
        };
        return slices().assignedFrom(byClass).should().beFreeOfCycles();
    }

    /** A nested class is part of its top-level one, and that of a sealed interface which permits it. */
    private static Class<?> unit(Class<?> type) {
        Class<?> topLevel = type.getNestHost();
        return Stream.of(topLevel.getInterfaces())
                .filter(Class::isSealed)
                .findFirst()
                .<Class<?>>map(OneRuleTest::unit)
                .orElse(topLevel);
    }

    private static ArchRule noHotels(String... packages) {
        return noClasses()
                .that()
                .resideInAnyPackage(packages)
                .and()
                .resideOutsideOfPackage("io.bookgate.controller.migration..")
                .should()
                .dependOnClassesThat(DescribedPredicate.describe("describe hotels", OneRuleTest::describesHotels))
                .orShould()
                .accessTargetWhere(DescribedPredicate.describe("it gives a hotel or a stay", OneRuleTest::givesAHotel));
    }

    private static boolean describesHotels(JavaClass used) {
        String topLevel = used.getBaseComponentType().getName().replaceFirst("\\$.*", "");
        return HOTEL_TYPES.contains(topLevel) || topLevel.startsWith("io.bookgate.inventory.stays.");
    }

    /** Such as {@code network.stays() != null}, which names no type. */
    private static boolean givesAHotel(JavaAccess<?> access) {
        return access.getTarget() instanceof AccessTarget.CodeUnitAccessTarget called
                && describesHotels(called.getRawReturnType());
    }
}
