package io.sacn4j.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import io.sacn4j.Sacn;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.cli.Main;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.E131;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.doctor.Doctor;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The modules that are shipped, each named as its folder and found by one of its classes. */
@SuppressWarnings("ImmutableEnumChecker") // Neither a URL nor a descriptor can be changed.
enum Shipped {
    CLI(Main.class),
    MONITOR(Monitor.class),
    TOOLS(Doctor.class),
    ARTNET(ArtNet.class),
    TESTKIT(VirtualNetwork.class),
    CORE(Sacn.class),
    PROTOCOL(E131.class),
    PLATFORM(Clock.class);

    private final URL location;
    private final ModuleDescriptor descriptor;

    Shipped(Class<?> member) {
        location = member.getProtectionDomain().getCodeSource().getLocation();
        descriptor = ModuleFinder.of(Path.of(URI.create(location.toString())))
                .findAll()
                .iterator()
                .next()
                .descriptor();
    }

    static Shipped of(JavaClass type) {
        return Stream.of(values())
                .filter(module -> module.contains(type))
                .findFirst()
                .orElseThrow();
    }

    URL location() {
        return location;
    }

    boolean contains(JavaClass type) {
        return descriptor.packages().contains(type.getPackageName());
    }

    boolean exportsToAll(JavaClass type) {
        return descriptor.exports().stream()
                .anyMatch(export -> !export.isQualified() && export.source().equals(type.getPackageName()));
    }

    /** Returns the modules in its row of the table in docs/architecture.md, and those that they may use. */
    Set<Shipped> mayUse() throws IOException {
        String row = Files.readAllLines(Path.of("../docs/architecture.md")).stream()
                .filter(line -> line.startsWith("| `" + folder() + "` |"))
                .findFirst()
                .orElseThrow();
        String uses = row.substring(row.lastIndexOf('|', row.length() - 2));
        Set<Shipped> allowed = EnumSet.noneOf(Shipped.class);
        for (Shipped other : values()) {
            if (uses.contains(other.folder())) {
                allowed.add(other);
                allowed.addAll(other.mayUse());
            }
        }
        return allowed;
    }

    private String folder() {
        return name().toLowerCase(Locale.ROOT);
    }
}
