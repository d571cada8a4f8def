package io.sacn4j.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Sacn;
import io.sacn4j.osgi.guest.Guest;
import io.sacn4j.platform.socket.Backend;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.BundleWiring;

/** The libraries in Apache Felix, which hides the class path from its bundles. */
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "-Dquick writes no OSGi headers")
class OsgiTest {
    private static final List<String> LIBRARY =
            List.of("com.sun.jna.Native", "io.sacn4j.platform.Clock", "io.sacn4j.protocol.E131", "io.sacn4j.Sacn");
    private static final List<String> EXTRAS = List.of(
            "io.sacn4j.testkit.VirtualNetwork",
            "io.sacn4j.artnet.ArtNet",
            "io.sacn4j.tools.doctor.Doctor",
            "org.apache.commons.csv.CSVFormat",
            "org.apache.commons.io.IOUtils",
            "org.apache.commons.codec.binary.Hex");

    private Framework felix;

    @BeforeEach
    void start(@TempDir Path storage) throws BundleException {
        // Felix's URL handlers could not be taken out of this JVM again.
        felix = new FrameworkFactory()
                .newFramework(
                        Map.of(Constants.FRAMEWORK_STORAGE, storage.toString(), "felix.service.urlhandlers", "false"));
        felix.start();
    }

    @AfterEach
    void stop() throws BundleException, InterruptedException {
        felix.stop();
        felix.waitForStop(0);
    }

    @Test
    void aBundleSendsAndReceivesWithTheLibraryAndJnaAlone() throws Exception {
        install(LIBRARY);
        Bundle guest = felix.getBundleContext().installBundle("guest", guestBundle());
        guest.start();

        assertThat(FrameworkUtil.getBundle(guest.loadClass(Sacn.class.getName()))
                        .getSymbolicName())
                .isEqualTo("io.sacn4j");
        Callable<?> program = (Callable<?>)
                guest.loadClass(Guest.class.getName()).getConstructor().newInstance();
        assertThat(program.call()).isEqualTo("255 128 " + Backend.preferred());
    }

    @Test
    void eachBundleResolvesWithItsModulesNameAndExports() throws Exception {
        install(LIBRARY);
        install(EXTRAS);
        List<Bundle> ours = List.of(felix.getBundleContext().getBundles()).stream()
                .filter(bundle -> bundle.getSymbolicName().startsWith("io.sacn4j"))
                .toList();
        assertThat(ours).hasSize(6);
        for (Bundle bundle : ours) {
            bundle.start();
            ModuleDescriptor module;
            try (InputStream in = bundle.getEntry("module-info.class").openStream()) {
                module = ModuleDescriptor.read(in);
            }
            assertThat(bundle.getSymbolicName()).isEqualTo(module.name());
            assertThat(bundle.adapt(BundleWiring.class).getCapabilities("osgi.wiring.package"))
                    .map(export -> export.getAttributes().get("osgi.wiring.package") + " "
                            + export.getDirectives().containsKey("x-internal"))
                    .containsExactlyInAnyOrderElementsOf(module.exports().stream()
                            .map(export -> export.source() + " " + export.isQualified())
                            .toList());
        }
    }

    /** Installs the jar or folder that each class comes from. */
    private void install(List<String> members) throws Exception {
        for (String member : members) {
            Class<?> type = Class.forName(member, false, OsgiTest.class.getClassLoader());
            felix.getBundleContext()
                    .installBundle("reference:"
                            + type.getProtectionDomain().getCodeSource().getLocation());
        }
    }

    private static InputStream guestBundle() throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "guest");
        headers.putValue(Constants.IMPORT_PACKAGE, "io.sacn4j,io.sacn4j.protocol,io.sacn4j.platform.socket");
        String entry = Guest.class.getName().replace('.', '/') + ".class";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest);
                InputStream compiled = Guest.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new JarEntry(entry));
            compiled.transferTo(jar);
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }
}
