package io.sacn4j.cli.common;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.IpVersions;
import io.sacn4j.SacnSettings;
import io.sacn4j.platform.socket.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --interface}, {@code --ip} and {@code --backend}. */
public final class NetworkOptions {
    @Option(
            names = "--interface",
            paramLabel = "NAME|ADDRESS",
            order = 900,
            description =
                    "Use only this interface: a name, a display name, an address or a subnet such as 10.101.0.0/16."
                            + " Repeatable. Default: every usable one.")
    private List<String> interfaces = new ArrayList<>();

    @Option(
            names = "--ip",
            paramLabel = "4|6|both",
            order = 901,
            description = "The versions of IP. Default: 4 on the network, both in a capture.")
    private @Nullable IpVersions versions;

    @Mixin
    private BackendOption backend = new BackendOption();

    public List<String> interfaces() {
        return List.copyOf(interfaces);
    }

    public Optional<IpVersions> versions() {
        return Optional.ofNullable(versions);
    }

    public Optional<Backend> backend() {
        return backend.get();
    }

    /** Starts an engine's settings from these options. */
    public SacnSettings.Builder settings() {
        SacnSettings.Builder settings = SacnSettings.builder().interfaces(interfaces);
        versions().ifPresent(settings::ipVersions);
        return backend.applyTo(settings);
    }

    /** Names the interfaces that work, and warns of those that were asked for and do not. */
    public static String describe(Context context, List<InterfaceStatus> all) {
        warnOfBroken(context, all);
        return all.stream()
                .filter(InterfaceStatus::isWorking)
                .map(Object::toString)
                .collect(Collectors.joining(", "));
    }

    /** Warns of each interface that was asked for and does not work. */
    public static void warnOfBroken(Context context, List<InterfaceStatus> all) {
        for (InterfaceStatus status : all) {
            if (!status.isWorking()) {
                context.messages().warn(status.toString());
            }
        }
    }
}
