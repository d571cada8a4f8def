package io.sacn4j;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Who a source is, and when it sends. Immutable; {@link Builder} describes each setting. */
public final class SourceSettings {
    private final String name;
    private final @Nullable UUID cid;
    private final int maxUniverses;
    private final @Nullable IpVersions ipVersions;
    private final UniverseSettings universeDefaults;
    private final double frameRate;
    private final Duration keepAlive;
    private final Duration priorityKeepAlive;
    private final boolean repeatUnchanged;
    private final @Nullable Duration syncDelay;
    private final @Nullable Duration pacing;
    private final int ttl;
    private final boolean segmentationOffload;
    private final boolean manual;
    private final boolean padTo512;
    private final boolean immediate;

    private SourceSettings(Builder builder) {
        name = builder.name;
        cid = builder.cid;
        maxUniverses = builder.maxUniverses;
        ipVersions = builder.ipVersions;
        universeDefaults = builder.universeDefaults;
        frameRate = builder.frameRate;
        keepAlive = builder.keepAlive;
        priorityKeepAlive = builder.priorityKeepAlive;
        repeatUnchanged = builder.repeatUnchanged;
        syncDelay = builder.syncDelay;
        pacing = builder.pacing;
        ttl = builder.ttl;
        segmentationOffload = builder.segmentationOffload;
        manual = builder.manual;
        padTo512 = builder.padTo512;
        immediate = builder.immediate;
    }

    /** Starts from a name of at most 63 bytes of UTF-8. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Starts from these settings. */
    public Builder toBuilder() {
        Builder builder = new Builder(name);
        builder.cid = cid;
        builder.maxUniverses = maxUniverses;
        builder.ipVersions = ipVersions;
        builder.universeDefaults = universeDefaults;
        builder.frameRate = frameRate;
        builder.keepAlive = keepAlive;
        builder.priorityKeepAlive = priorityKeepAlive;
        builder.repeatUnchanged = repeatUnchanged;
        builder.syncDelay = syncDelay;
        builder.pacing = pacing;
        builder.ttl = ttl;
        builder.segmentationOffload = segmentationOffload;
        builder.manual = manual;
        builder.padTo512 = padTo512;
        builder.immediate = immediate;
        return builder;
    }

    public String name() {
        return name;
    }

    public Optional<UUID> cid() {
        return Optional.ofNullable(cid);
    }

    public int maxUniverses() {
        return maxUniverses;
    }

    public Optional<IpVersions> ipVersions() {
        return Optional.ofNullable(ipVersions);
    }

    public UniverseSettings universeDefaults() {
        return universeDefaults;
    }

    public double frameRate() {
        return frameRate;
    }

    public Duration keepAlive() {
        return keepAlive;
    }

    public Duration priorityKeepAlive() {
        return priorityKeepAlive;
    }

    public boolean repeatUnchanged() {
        return repeatUnchanged;
    }

    public Duration syncDelay() {
        return syncDelay != null
                ? syncDelay
                : Duration.ofNanos(Math.min(2_000_000, framePeriod().toNanos() / 10));
    }

    /** Returns the sync delay if one was set, and empty if it follows the frame rate. */
    public Optional<Duration> chosenSyncDelay() {
        return Optional.ofNullable(syncDelay);
    }

    /** Returns the pacing that was set, or 0 if none was. */
    public Duration pacing() {
        return chosenPacing().orElse(Duration.ZERO);
    }

    /** Returns the pacing if one was set, and empty if large frames are paced by default. */
    public Optional<Duration> chosenPacing() {
        return Optional.ofNullable(pacing);
    }

    public int ttl() {
        return ttl;
    }

    public boolean segmentationOffload() {
        return segmentationOffload;
    }

    public boolean manual() {
        return manual;
    }

    public boolean padTo512() {
        return padTo512;
    }

    public boolean immediate() {
        return immediate;
    }

    /** Returns the time from one frame to the next. */
    public Duration framePeriod() {
        return Duration.ofNanos((long) Math.ceil(1e9 / frameRate));
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private String name;
        private @Nullable UUID cid;
        private int maxUniverses = E131.MAX_UNIVERSE;
        private @Nullable IpVersions ipVersions;
        private UniverseSettings universeDefaults = UniverseSettings.builder().build();
        private double frameRate = 44;
        private Duration keepAlive = Duration.ofMillis(800);
        private Duration priorityKeepAlive = Duration.ofMillis(800);
        private boolean repeatUnchanged;
        private @Nullable Duration syncDelay;
        private @Nullable Duration pacing;
        private int ttl = 64;
        private boolean segmentationOffload = true;
        private boolean manual;
        private boolean padTo512;
        private boolean immediate;

        private Builder(String name) {
            this.name = Require.name(name);
        }

        /** Sets another name, of at most 63 bytes of UTF-8. */
        public Builder name(String name) {
            this.name = Require.name(name);
            return this;
        }

        /**
         * Sets the identity, which must not be all zero or be used by another source. Keep it across runs, so that
         * receivers know a restart for the same source. Default: random.
         */
        public Builder cid(UUID cid) {
            this.cid = Require.cid(cid);
            return this;
        }

        /** Limits the number of universes. Default: all 63,999. */
        public Builder maxUniverses(int maxUniverses) {
            this.maxUniverses = Require.range("universe limit", maxUniverses, 1, E131.MAX_UNIVERSE);
            return this;
        }

        /** Sets the versions of IP to multicast on. Default: the engine's. A unicast destination uses its own. */
        public Builder ipVersions(IpVersions ipVersions) {
            this.ipVersions = Objects.requireNonNull(ipVersions, "ipVersions");
            return this;
        }

        /** Sets what {@link Source#universe(int)} adds a universe with. */
        public Builder universeDefaults(UniverseSettings universeDefaults) {
            this.universeDefaults = Objects.requireNonNull(universeDefaults, "universeDefaults");
            return this;
        }

        /** Sets the most frames a second, from 1 to 1,000. Default: 44, the most that DMX512 gateways can pass on. */
        public Builder frameRate(double frameRate) {
            if (!(frameRate >= 1 && frameRate <= 1000)) {
                throw new IllegalArgumentException("frame rate " + frameRate + " is outside 1 to 1000");
            }
            this.frameRate = frameRate;
            return this;
        }

        /** Sets how often unchanged levels are sent, from 1 ms to 2 s. Default: 800 ms; E1.31 allows up to 1 s. */
        public Builder keepAlive(Duration keepAlive) {
            this.keepAlive = Require.range("keep-alive", keepAlive, Duration.ofMillis(1), Duration.ofSeconds(2));
            return this;
        }

        /** Sets how often unchanged per-address priorities are sent, from 1 ms to 2 s. Default: 800 ms. */
        public Builder priorityKeepAlive(Duration priorityKeepAlive) {
            this.priorityKeepAlive = Require.range(
                    "priority keep-alive", priorityKeepAlive, Duration.ofMillis(1), Duration.ofSeconds(2));
            return this;
        }

        /**
         * Treats levels that are set to what they were as a change, as ETC's library does. By default they only keep
         * alive, as E1.31 6.6.2 asks.
         */
        public Builder repeatUnchanged(boolean repeatUnchanged) {
            this.repeatUnchanged = repeatUnchanged;
            return this;
        }

        /**
         * Sets the pause between a frame's last data packet and its sync packet, for slow receivers. Default: 2 ms, or
         * a tenth of a frame if that is less.
         */
        public Builder syncDelay(Duration syncDelay) {
            this.syncDelay = Require.range("sync delay", syncDelay, Duration.ZERO, Duration.ofSeconds(1));
            return this;
        }

        /**
         * Spreads each frame's packets over this time; 0 sends them in one burst. By default a frame of more than 64 packets on
         * one interface is spread over three quarters of a frame period, so that slow ports and small buffers keep up. A manual
         * source is paced only if this is set.
         */
        public Builder pacing(Duration pacing) {
            this.pacing = Require.range("pacing", pacing, Duration.ZERO, Duration.ofSeconds(1));
            return this;
        }

        /** Sets the TTL or hop limit of multicast, from 0 to 255. Default: 64. */
        public Builder ttl(int ttl) {
            this.ttl = Require.range("TTL", ttl, 0, 255);
            return this;
        }

        /**
         * Lets the kernel split runs of unicast packets, where it can. Default: on. Turn it off to capture on the
         * sending machine, where a run shows as one large datagram.
         */
        public Builder segmentationOffload(boolean segmentationOffload) {
            this.segmentationOffload = segmentationOffload;
            return this;
        }

        /**
         * Fills levels and per-address priorities up to 512 slots with zeros, for gear that ignores shorter packets. The
         * source then claims every slot that its priorities do not leave out. Default: only the slots that were set.
         */
        public Builder padTo512(boolean padTo512) {
            this.padTo512 = padTo512;
            return this;
        }

        /**
         * Sends each change at once instead of in the next frame, for a program that passes on data which has a timing
         * of its own. The caller must then keep to the frame rate. Repeats come two and a half frames apart, so a steady
         * stream has none, and only synchronized universes are paced by default. A renderer still draws at the frame
         * rate. Default: off.
         */
        public Builder immediate(boolean immediate) {
            this.immediate = immediate;
            return this;
        }

        /** Sends only during {@link Sacn#process()}, not on the sending thread. */
        public Builder manual(boolean manual) {
            this.manual = manual;
            return this;
        }

        /** Returns the settings, if pacing and the sync delay together fit in one frame. */
        public SourceSettings build() {
            SourceSettings settings = new SourceSettings(this);
            Require.range(
                    "pacing plus sync delay",
                    settings.pacing().plus(settings.syncDelay()),
                    Duration.ZERO,
                    settings.framePeriod());
            return settings;
        }
    }
}
