package io.sacn4j;

import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;

/** How one universe of a source starts. Immutable; {@link Builder} describes each setting. */
public final class UniverseSettings {
    private final int priority;
    private final boolean preview;
    private final int syncAddress;
    private final OnSyncLoss onSyncLoss;
    private final boolean unicastOnly;
    private final List<InetSocketAddress> destinations;
    private final List<String> interfaces;

    private UniverseSettings(Builder builder) {
        priority = builder.priority;
        preview = builder.preview;
        syncAddress = builder.syncAddress;
        onSyncLoss = builder.onSyncLoss;
        unicastOnly = builder.unicastOnly;
        destinations = builder.destinations;
        interfaces = builder.interfaces;
    }

    public static Builder builder() {
        return new Builder();
    }

    public int priority() {
        return priority;
    }

    public boolean preview() {
        return preview;
    }

    public int syncAddress() {
        return syncAddress;
    }

    public OnSyncLoss onSyncLoss() {
        return onSyncLoss;
    }

    public boolean unicastOnly() {
        return unicastOnly;
    }

    public List<InetSocketAddress> destinations() {
        return destinations;
    }

    public List<String> interfaces() {
        return interfaces;
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private int priority = E131.DEFAULT_PRIORITY;
        private boolean preview;
        private int syncAddress;
        private OnSyncLoss onSyncLoss = OnSyncLoss.HOLD;
        private boolean unicastOnly;
        private List<InetSocketAddress> destinations = List.of();
        private List<String> interfaces = List.of();

        private Builder() {}

        /** Sets the priority, 0 to 200. Default: 100. */
        public Builder priority(int priority) {
            this.priority = Require.priority(priority);
            return this;
        }

        /** Marks the data as meant for visualisers only. */
        public Builder preview(boolean preview) {
            this.preview = preview;
            return this;
        }

        /** Has each frame followed by a sync packet on this universe. Default: 0, for none. */
        public Builder syncAddress(int syncAddress) {
            this.syncAddress = Require.range("sync address", syncAddress, 0, E131.MAX_UNIVERSE);
            return this;
        }

        /** Tells receivers what to do if the sync packets stop. Default: hold. */
        public Builder onSyncLoss(OnSyncLoss onSyncLoss) {
            this.onSyncLoss = Objects.requireNonNull(onSyncLoss, "onSyncLoss");
            return this;
        }

        /** Sends only to the destinations: no multicast, and no mention in discovery. */
        public Builder unicastOnly(boolean unicastOnly) {
            this.unicastOnly = unicastOnly;
            return this;
        }

        /** Also sends to these hosts. One that is given twice counts once. */
        public Builder destinations(List<InetSocketAddress> destinations) {
            this.destinations = destinations.stream()
                    .map(SocketAddresses::requireDestination)
                    .distinct()
                    .toList();
            return this;
        }

        /** Like {@link #destinations(List)}. */
        public Builder destinations(InetSocketAddress... destinations) {
            return destinations(List.of(destinations));
        }

        /** Limits the universe to some of the engine's interfaces, named as for the engine. Default: all of them. */
        public Builder interfaces(List<String> interfaces) {
            this.interfaces = List.copyOf(interfaces);
            return this;
        }

        /** Like {@link #interfaces(List)}. */
        public Builder interfaces(String... interfaces) {
            return interfaces(List.of(interfaces));
        }

        public UniverseSettings build() {
            return new UniverseSettings(this);
        }
    }
}
