package io.sacn4j.cli.common;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.tools.words.Words;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where to send: {@code --to}, {@code --multicast}, {@code --ttl}, {@code --no-offload} and the {@link NetworkOptions}. */
public final class SendOptions {
    @Option(
            names = "--to",
            paramLabel = "HOST[:PORT]",
            converter = Converters.SacnAddress.class,
            order = 850,
            description = "Send by unicast to this host, with no multicast or discovery. Repeatable.")
    private List<InetSocketAddress> destinations = new ArrayList<>();

    @Option(names = "--multicast", order = 851, description = "Multicast as well as sending --to hosts.")
    private boolean multicast;

    @Option(
            names = "--ttl",
            paramLabel = "HOPS",
            order = 852,
            description = "The TTL of multicast, 0 to 255. Default: 64.")
    private @Nullable Integer ttl;

    @Option(
            names = "--no-offload",
            order = 853,
            description = "Do not let the kernel split runs of unicast packets, as when capturing on this machine.")
    private boolean noOffload;

    @Mixin
    private NetworkOptions network = new NetworkOptions();

    public boolean isMulticast() {
        return multicast || destinations.isEmpty();
    }

    public NetworkOptions network() {
        return network;
    }

    public Backend backend() {
        return network.backend().orElseGet(Backend::preferred);
    }

    /** Starts the engine's settings, for {@link Context#open}. */
    public SacnSettings.Builder engineSettings() {
        return network.settings().unicastOnly(!isMulticast());
    }

    /** Starts a universe's settings with the destinations. */
    public UniverseSettings.Builder universeSettings() {
        return UniverseSettings.builder().destinations(destinations).unicastOnly(!isMulticast());
    }

    /** Starts a source's settings, with {@link #universeSettings()} as its universes' defaults. */
    public SourceSettings.Builder sourceSettings(String name) {
        SourceSettings.Builder settings = SourceSettings.builder(name)
                .segmentationOffload(!noOffload)
                .universeDefaults(universeSettings().build());
        return ttl == null ? settings : settings.ttl(ttl);
    }

    /** Completes "Sending ...": {@code to 10.0.0.7:5568 and by multicast on eth0 (IPv4)}. */
    public String describe(Context context, Sacn sacn) {
        return describe(context, sacn::interfaces);
    }

    /** Like {@link #describe(Context, Sacn)}, where the universes have interfaces of their own. */
    public String describe(Context context, Supplier<List<InterfaceStatus>> interfaces) {
        StringJoiner ways = new StringJoiner(" and ");
        if (!destinations.isEmpty()) {
            ways.add(
                    "to " + destinations.stream().map(Words::address).distinct().collect(Collectors.joining(", ")));
        }
        if (isMulticast()) {
            ways.add("by multicast on " + NetworkOptions.describe(context, interfaces.get()));
        }
        return ways.toString();
    }
}
