package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Require;
import java.util.Objects;

/** What a doctor reports on, and the limits on its memory. Immutable; {@link Builder} describes each setting. */
public final class DoctorSettings {
    private final UniverseSet universes;
    private final int maxStreams;
    private final int maxFindingsPerKind;

    private DoctorSettings(Builder builder) {
        universes = builder.universes;
        maxStreams = builder.maxStreams;
        maxFindingsPerKind = builder.maxFindingsPerKind;
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    public UniverseSet universes() {
        return universes;
    }

    public int maxStreams() {
        return maxStreams;
    }

    public int maxFindingsPerKind() {
        return maxFindingsPerKind;
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private UniverseSet universes = UniverseSet.of();
        private int maxStreams = 16_384;
        private int maxFindingsPerKind = 32;

        private Builder() {}

        /** Reports only on these universes, and says which of them are silent. Default: empty, for all that are heard. */
        public Builder universes(UniverseSet universes) {
            this.universes = Objects.requireNonNull(universes, "universes");
            return this;
        }

        /**
         * Limits the streams that are followed. One source on one universe by one path counts as one, and takes about
         * 2 kB. At the limit, silent streams make room and new ones are otherwise left out. Default: 16,384.
         */
        public Builder maxStreams(int maxStreams) {
            this.maxStreams = Require.range("stream limit", maxStreams, 1, 1_000_000);
            return this;
        }

        /** Limits the devices that get a finding of their own for one fault; the rest share one. Default: 32. */
        public Builder maxFindingsPerKind(int maxFindingsPerKind) {
            this.maxFindingsPerKind = Require.range("finding limit", maxFindingsPerKind, 1, 10_000);
            return this;
        }

        public DoctorSettings build() {
            return new DoctorSettings(this);
        }
    }
}
