package io.sacn4j.tools.route;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.SourceSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Router} sends where. Immutable; {@link Builder} describes each setting. */
public final class RouterSettings {
    static final int WINNERS_PRIORITY = -1;

    /** Enough for every universe and every port address at once. */
    static final int MAX_UNIVERSES = 131_072;

    /** Each has a socket. */
    private static final int MAX_HOSTS = 1024;

    final List<RouteMap> maps;
    final SourceSettings source;
    final ReceiverSettings receiver;
    final @Nullable Supplier<ArtNet> artNet;
    final @Nullable OnLoss onLoss;

    /** How long the action on loss takes to reach zero; -1 if it leaves the levels alone. */
    final long fadeNanos;

    final boolean steady;
    final boolean pad;
    final int priority;
    final int artNetPriority;
    final int syncAddress;

    private RouterSettings(Builder builder) {
        maps = builder.maps;
        source = builder.source;
        ReceiverSettings.Builder input = ReceiverSettings.builder(UniverseSet.of());
        builder.receiver.accept(input);
        receiver = input.footprint(1, E131.SLOTS)
                .anyUniverse(false)
                .onLoss(OnLoss.HOLD)
                .ignoreOwnSources(true)
                .build();
        artNet = builder.artNet;
        onLoss = builder.onLoss;
        fadeNanos =
                onLoss == null ? -1 : onLoss.fadeTime().map(Duration::toNanos).orElse(-1L);
        steady = builder.steady;
        pad = builder.pad;
        priority = builder.priority;
        artNetPriority = builder.artNetPriority;
        syncAddress = builder.syncAddress;
    }

    /**
     * Starts from the maps.
     *
     * @throws IllegalArgumentException if there are none, if they route over 131,072 universes in all or name over 1,024
     *     hosts, or if they lead from one protocol through the other and back
     */
    public static Builder builder(List<RouteMap> maps) {
        return new Builder(maps);
    }

    /** Like {@link #builder(List)}, for maps as {@link RouteMap#parse} reads them. */
    public static Builder builder(String... maps) {
        return builder(
                Stream.of(maps).map(RouteMap::parse).flatMap(List::stream).toList());
    }

    /** Returns a copy of maps that a router can have together. */
    static List<RouteMap> checked(List<RouteMap> given) {
        List<RouteMap> maps = List.copyOf(given);
        if (maps.isEmpty()) {
            throw new IllegalArgumentException("a router needs at least one map, such as 1-8=101");
        }
        requireSize(maps.stream().mapToLong(RouteMap::universeCount).sum());
        long hosts = maps.stream()
                .flatMap(map -> map.destination().stream())
                .distinct()
                .count();
        if (hosts > MAX_HOSTS) {
            throw new IllegalArgumentException(
                    "the maps name " + Words.count(hosts, "host") + "; the limit is " + Words.number(MAX_HOSTS));
        }
        LoopCheck.require(maps);
        return maps;
    }

    static void requireArtNet(List<RouteMap> maps, @Nullable Supplier<ArtNet> open) {
        if (open == null && maps.stream().anyMatch(RouteMap::namesArtNet)) {
            throw new IllegalArgumentException("a map names Art-Net; say how to open it, as with artNet(ArtNet::open)");
        }
    }

    static void requireSize(long universes) {
        if (universes > MAX_UNIVERSES) {
            throw new IllegalArgumentException("the maps route " + Words.count(universes, "universe")
                    + " in all; the limit is " + Words.number(MAX_UNIVERSES));
        }
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private final List<RouteMap> maps;
        private SourceSettings source = SourceSettings.builder("sacn4j router").build();
        private Consumer<ReceiverSettings.Builder> receiver = defaults -> {};
        private @Nullable Supplier<ArtNet> artNet;
        private @Nullable OnLoss onLoss;
        private int priority = WINNERS_PRIORITY;
        private int artNetPriority = E131.DEFAULT_PRIORITY;
        private int syncAddress;
        private boolean steady;
        private boolean pad;

        private Builder(List<RouteMap> maps) {
            this.maps = checked(maps);
        }

        /**
         * Sets the name, CID and destinations of the sACN output, and the frame rate of every output. Art-Net outputs are also held
         * to {@code ArtNetSettings.frameRate}, so raise both. Priorities and sync addresses follow the input, whatever these
         * settings say. Default: multicast as "sacn4j router", at up to 44 Hz.
         */
        public Builder source(SourceSettings source) {
            this.source = Objects.requireNonNull(source, "source");
            return this;
        }

        /** Adjusts the sACN input, such as its interfaces. The footprint, the action on loss and hearing itself stay the router's. */
        public Builder receiver(Consumer<ReceiverSettings.Builder> adjust) {
            this.receiver = Objects.requireNonNull(adjust, "adjust");
            return this;
        }

        /** Says how to open Art-Net, such as {@code () -> ArtNet.open(sacn)}. The router does so only if a map names it, and closes it too. */
        public Builder artNet(Supplier<ArtNet> open) {
            this.artNet = Objects.requireNonNull(open, "open");
            return this;
        }

        /** Has an output that has no input left go on sending: its last look, or zeros. By default it is terminated. */
        public Builder onLoss(OnLoss onLoss) {
            this.onLoss = Objects.requireNonNull(onLoss, "onLoss");
            return this;
        }

        /** Sends at this priority, 0 to 200. By default each slot keeps its winner's. */
        public Builder priority(int priority) {
            this.priority = Require.priority(priority);
            return this;
        }

        /** Sets the priority, 0 to 200, that Art-Net input counts as. Default: 100. */
        public Builder artNetPriority(int priority) {
            this.artNetPriority = Require.range("Art-Net priority", priority, 0, E131.MAX_PRIORITY);
            return this;
        }

        /**
         * Sets the sync address of the outputs whose input is synchronized. By default it is the input's, renumbered if a map
         * moves that whole universe. For Art-Net input it is the lowest universe that Art-Net feeds.
         */
        public Builder syncAddress(int syncAddress) {
            this.syncAddress = Require.range("sync address", syncAddress, 1, E131.MAX_UNIVERSE);
            return this;
        }

        /**
         * Sends every output that is not silent in every frame, all together and at exactly the frame rate. A change then waits
         * for the next frame. By default an output follows its input's timing.
         */
        public Builder steady(boolean steady) {
            this.steady = steady;
            return this;
        }

        /**
         * Sends all 512 slots, for gear that ignores shorter packets. The added slots are 0, and on sACN per-address priorities
         * leave them to other sources. By default an output ends at its last offered slot.
         */
        public Builder pad(boolean pad) {
            this.pad = pad;
            return this;
        }

        /** Returns the settings, if there is a way to open Art-Net where a map names it. */
        public RouterSettings build() {
            requireArtNet(maps, artNet);
            return new RouterSettings(this);
        }
    }
}
