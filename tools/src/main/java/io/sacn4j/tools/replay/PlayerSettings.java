package io.sacn4j.tools.replay;

import io.sacn4j.SourceSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** What a {@link Player} plays of a capture, and how. Immutable; {@link Builder} describes each setting. */
public final class PlayerSettings {
    /** The number of passes that never ends. */
    public static final long FOREVER = Long.MAX_VALUE;

    private static final Duration LONGEST = Duration.ofDays(36_500);

    final double speed;
    final long passes;
    final long startNanos;
    final long endNanos;
    final long maxGapNanos;
    final long durationNanos;
    final UniverseSet universes;
    final UniverseMap map;
    final int port;
    final boolean keepCids;
    final boolean stuckSequences;
    final Function<String, SourceSettings.Builder> sources;

    private PlayerSettings(Builder builder) {
        speed = builder.speed;
        passes = builder.passes;
        startNanos = builder.start.toNanos();
        endNanos = builder.end.toNanos();
        maxGapNanos = builder.maxGap.toNanos();
        durationNanos = builder.duration.toNanos();
        universes = builder.universes;
        map = builder.map;
        port = builder.port;
        keepCids = builder.keepCids;
        stuckSequences = builder.stuckSequences;
        sources = builder.sources;
    }

    /** Starts from the defaults, which play the whole capture once, as it was. */
    public static Builder builder() {
        return new Builder();
    }

    public double speed() {
        return speed;
    }

    public long passes() {
        return passes;
    }

    public Duration start() {
        return Duration.ofNanos(startNanos);
    }

    /** Returns the end time, or empty for the end of the capture. */
    public Optional<Duration> end() {
        return limit(endNanos);
    }

    /** Returns how long it plays at most, or empty for no limit. */
    public Optional<Duration> duration() {
        return limit(durationNanos);
    }

    public Duration maxGap() {
        return Duration.ofNanos(maxGapNanos);
    }

    public UniverseSet universes() {
        return universes;
    }

    public UniverseMap map() {
        return map;
    }

    public int capturedPort() {
        return port;
    }

    public boolean keepCids() {
        return keepCids;
    }

    public boolean stuckSequences() {
        return stuckSequences;
    }

    public Function<String, SourceSettings.Builder> sources() {
        return sources;
    }

    private static Optional<Duration> limit(long nanos) {
        return Optional.of(Duration.ofNanos(nanos)).filter(time -> !time.equals(LONGEST));
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private double speed = 1;
        private long passes = 1;
        private Duration start = Duration.ZERO;
        private Duration end = LONGEST;
        private Duration duration = LONGEST;
        private Duration maxGap = Duration.ofSeconds(10);
        private UniverseSet universes = UniverseSet.range(1, E131.MAX_UNIVERSE);
        private UniverseMap map = UniverseMap.NONE;
        private int port = E131.PORT;
        private boolean keepCids;
        private boolean stuckSequences;
        private Function<String, SourceSettings.Builder> sources = SourceSettings::builder;

        private Builder() {}

        /** Sets how many seconds of the capture pass in one second, from 0.01 to 100. Default: 1. */
        public Builder speed(double speed) {
            if (!(speed >= 0.01 && speed <= 100)) {
                throw new IllegalArgumentException("speed " + speed + " is outside 0.01 to 100");
            }
            this.speed = speed;
            return this;
        }

        /** Sets how often to play in all, or {@link #FOREVER}. Default: 1. */
        public Builder passes(long passes) {
            if (passes < 1) {
                throw new IllegalArgumentException("the number of passes " + passes + " must be 1 or more");
            }
            this.passes = passes;
            return this;
        }

        /** Begins this long after the capture's first frame, with the look that stood then. */
        public Builder start(Duration start) {
            this.start = Require.range("start", start, Duration.ZERO, LONGEST);
            return this;
        }

        /** Leaves out what came this long after the capture's first frame, or later. */
        public Builder end(Duration end) {
            this.end = Require.range("end", end, Duration.ZERO, LONGEST);
            return this;
        }

        /** Stops after playing for this long, in whichever pass. Default: no limit. */
        public Builder duration(Duration duration) {
            this.duration = Require.range("duration", duration, Duration.ZERO, LONGEST);
            return this;
        }

        /** Shortens any longer silence in the capture to this, 1 ms or more, before the speed applies. Default: 10 s. */
        public Builder maxGap(Duration maxGap) {
            this.maxGap = Require.range("longest gap", maxGap, Duration.ofMillis(1), LONGEST);
            return this;
        }

        /** Plays only these universes, by their numbers in the capture, and their sync packets. Default: all. */
        public Builder universes(UniverseSet universes) {
            this.universes = Objects.requireNonNull(universes, "universes");
            return this;
        }

        /** Sends universes and sync addresses under other numbers. */
        public Builder map(UniverseMap map) {
            this.map = Objects.requireNonNull(map, "map");
            return this;
        }

        /** Sets the UDP port whose traffic is taken from the capture. Default: 5568. */
        public Builder capturedPort(int port) {
            this.port = Require.range("port", port, 1, 65_535);
            return this;
        }

        /**
         * Sends under the recorded CIDs. By default each is replaced by a random one, because receivers would take the
         * original desk and the player for one source, and drop packets of both. A zero CID is always replaced.
         */
        public Builder keepCids(boolean keepCids) {
            this.keepCids = keepCids;
            return this;
        }

        /** Plays packets that repeat a sequence number, for senders that never count. */
        public Builder stuckSequences(boolean stuckSequences) {
            this.stuckSequences = stuckSequences;
            return this;
        }

        /** Starts each source's settings from its name, to give it destinations or a TTL. Default: multicast. */
        public Builder sources(Function<String, SourceSettings.Builder> sources) {
            this.sources = Objects.requireNonNull(sources, "sources");
            return this;
        }

        /** Returns the settings, if the start is before the end. */
        public PlayerSettings build() {
            if (start.compareTo(end) >= 0) {
                throw new IllegalArgumentException("the start, " + Words.exactSeconds(start.toNanos())
                        + ", must be before the end, " + Words.exactSeconds(end.toNanos()));
            }
            return new PlayerSettings(this);
        }
    }
}
