package io.sacn4j.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.CaptureFormatException;
import io.sacn4j.tools.capture.FrameKind;
import io.sacn4j.tools.doctor.Doctor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.net.DatagramSocket;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.BitSet;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.Timer;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md, checked on the compiled classes of every shipped module. */
class ModuleRulesTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .importUrls(Stream.of(Shipped.values()).map(Shipped::location).toList());
    private static final JavaClasses LIBRARIES = ALL.that(resideOutsideOfPackage("io.sacn4j.cli.."));

    @ParameterizedTest
    @EnumSource
    void aModuleUsesOnlyWhatTheTableAllows(Shipped module) throws IOException {
        Set<Shipped> allowed = module.mayUse();
        assertThat(ALL).anyMatch(module::contains);
        assertThat(uses(module)).allMatch(use -> allowed.contains(Shipped.of(use.getTargetClass())));
    }

    @Test
    void platformKnowsNothingOfSacn() {
        assertThat(uses(Shipped.PLATFORM)).isEmpty();
        noClasses()
                .that()
                .resideInAPackage("io.sacn4j.platform..")
                .should()
                .haveNameMatching("(?i)io.sacn4j..*(sacn|e131|dmx|universe).*")
                .check(ALL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"protocol..", "artnet.packet", "artnet.machine"})
    void theProtocolsHaveNoSocketThreadOrClock(String pattern) {
        DescribedPredicate<JavaClass> worldly = resideInAnyPackage("java.nio.channels..", "java.util.concurrent..")
                .or(assignableTo(DatagramSocket.class))
                .or(belongToAnyOf(Socket.class, ServerSocket.class, NetworkInterface.class))
                .or(belongToAnyOf(Thread.class, ThreadLocal.class, Timer.class))
                .or(belongToAnyOf(Clock.class, Instant.class, Date.class));
        noClasses()
                .that()
                .resideInAPackage("io.sacn4j." + pattern)
                .should()
                .dependOnClassesThat(worldly)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(ALL);
    }

    @Test
    void onlyTheLinuxAndWindowsDriversUseJna() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.sacn4j.platform.driver.linux", "io.sacn4j.platform.driver.windows")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(ALL);
    }

    /** The engine's insides are exported to the tools and the test kit, and must not spread from there. */
    @ParameterizedTest
    @EnumSource(names = {"CLI", "MONITOR"})
    void theApplicationsUseOnlyWhatUsersCanAndWhatTheToolsShare(Shipped module) {
        assertThat(uses(module)).isNotEmpty().allMatch(use -> {
            JavaClass target = use.getTargetClass();
            return Shipped.of(target).exportsToAll(target) || Shipped.of(target) == Shipped.TOOLS;
        });
    }

    /** Left out is what a facade needs: it names its implementation, which is written in the facade's types. */
    @ParameterizedTest
    @ValueSource(
            strings = {"cli..", "monitor..", "tools..", "internal..", "protocol.*..", "platform.driver..", "artnet.*.."
            })
    void packagesHaveNoCycles(String pattern) {
        slices().matching("io.sacn4j.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        alwaysTrue(), belongToAnyOf(BlindSpell.class, CaptureFormatException.class, FrameKind.class))
                .ignoreDependency(belongToAnyOf(Doctor.class), alwaysTrue())
                .check(ALL.that(resideInAPackage("io.sacn4j." + pattern)));
    }

    @Test
    void onlyTheCodecKnowsWhereAFieldLies() throws IOException {
        // The compiler copies constants into the classes that use them, so only the source shows this.
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            assertThat(files.filter(file -> file.toString()
                                    .replace('\\', '/')
                                    .matches("\\.\\./(?!bench/)\\w+/src/main/java/.*\\.java"))
                            .filter(ModuleRulesTest::importsLayout)
                            .map(file -> file.getParent().getFileName().toString()))
                    .containsOnly("packet");
        }
    }

    private static boolean importsLayout(Path file) {
        try {
            return Files.readString(file).contains("io.sacn4j.protocol.wire.Layout");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Test
    void socketsDoNotDependOnCoroutinesOrQueues() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.sacn4j.platform.socket", "io.sacn4j.platform.poll", "io.sacn4j.platform.driver..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.sacn4j.platform.coroutine", "io.sacn4j.platform.sync")
                .check(ALL);
    }

    @Test
    void theLibrariesHaveNoMutableStaticState() {
        List<JavaField> statics = LIBRARIES.stream()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                .toList();
        assertThat(statics).isNotEmpty().allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
        assertThat(statics)
                .noneMatch(field ->
                        field.getRawType().isArray() && field.getModifiers().contains(JavaModifier.PUBLIC));
        // Judged by the field, since joining strings makes one too.
        assertThat(statics).noneMatch(field -> field.getRawType().isEquivalentTo(StringBuilder.class));
        DescribedPredicate<JavaClass> mutable = resideInAPackage("java.util.concurrent..")
                .or(assignableTo(Collection.class))
                .or(assignableTo(Map.class))
                .or(belongToAnyOf(ThreadLocal.class, BitSet.class, Random.class));
        assertThat(LIBRARIES.stream()
                        .flatMap(type -> type.getStaticInitializer().stream())
                        .flatMap(initializer -> initializer.getConstructorCallsFromSelf().stream()))
                .noneMatch(call -> mutable.test(call.getTargetOwner()));
    }

    /** Some are written out for a faster start, and would not notice a new component. */
    @Test
    void aRecordsOwnEqualsReadsEveryComponent() {
        List<JavaMethod> written = ALL.stream()
                .filter(JavaClass::isRecord)
                .map(type -> type.getMethod("equals", Object.class))
                .filter(method -> !method.getModifiers().contains(JavaModifier.FINAL))
                .toList();
        assertThat(written)
                .isNotEmpty()
                .allSatisfy(method -> assertThat(method.getFieldAccesses())
                        .map(access -> access.getName())
                        .containsAll(Stream.of(method.getOwner().reflect().getRecordComponents())
                                .map(RecordComponent::getName)
                                .toList()));
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(ALL.stream().map(JavaClass::getPackage).distinct())
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }

    @Test
    void theLibrariesDoNotPrint() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARIES);
    }

    /** Returns a module's dependencies on the project's other modules. */
    private static List<Dependency> uses(Shipped module) {
        return ALL.stream()
                .filter(module::contains)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("io.sacn4j"))
                .filter(use -> !module.contains(use.getTargetClass()))
                .toList();
    }
}
