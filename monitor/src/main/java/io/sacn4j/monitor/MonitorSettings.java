package io.sacn4j.monitor;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.SourceSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.history.HistoryLimits;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a monitor serves, and what its pages may do. Immutable; {@link Builder} describes each setting. */
public final class MonitorSettings {
    /** Where a monitor serves unless told otherwise: TCP port 8568 on loopback. */
    public static final InetSocketAddress DEFAULT_ADDRESS =
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 8568);

    private final InetSocketAddress address;
    private final @Nullable String token;
    private final Set<String> hostNames;
    private final @Nullable SourceSettings transmit;
    private final boolean joinOnDemand;
    private final boolean timeOfDay;
    private final boolean stuckSequences;
    private final boolean captureFromPipe;
    private final HistoryLimits history;
    private final @Nullable ReceiverSettings receiverSettings;

    private MonitorSettings(Builder builder) {
        address = builder.address;
        token = builder.token;
        hostNames = builder.hostNames;
        transmit = builder.transmit;
        joinOnDemand = builder.joinOnDemand;
        timeOfDay = builder.timeOfDay;
        stuckSequences = builder.stuckSequences;
        captureFromPipe = builder.captureFromPipe;
        history = builder.history;
        receiverSettings = builder.receiverSettings;
    }

    /** Starts from a monitor on 127.0.0.1 that cannot transmit. */
    public static Builder builder() {
        return new Builder();
    }

    public InetSocketAddress address() {
        return address;
    }

    /** Returns the token that was set. One that a monitor makes for itself is in {@link Monitor#urls()}. */
    public Optional<String> token() {
        return Optional.ofNullable(token);
    }

    public Set<String> hostNames() {
        return hostNames;
    }

    /** Returns the source that pages transmit as, or empty if they cannot. */
    public Optional<SourceSettings> allowTransmit() {
        return Optional.ofNullable(transmit);
    }

    public boolean joinOnDemand() {
        return joinOnDemand;
    }

    public boolean timeOfDay() {
        return timeOfDay;
    }

    public boolean stuckSequences() {
        return stuckSequences;
    }

    public boolean captureFromPipe() {
        return captureFromPipe;
    }

    public Duration historyDuration() {
        return history.duration();
    }

    public long historyBytes() {
        return history.bytes();
    }

    public Optional<ReceiverSettings> receiverSettings() {
        return Optional.ofNullable(receiverSettings);
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private InetSocketAddress address = DEFAULT_ADDRESS;
        private @Nullable String token;
        private Set<String> hostNames = Set.of();
        private @Nullable SourceSettings transmit;
        private boolean joinOnDemand;
        private boolean timeOfDay = true;
        private boolean stuckSequences;
        private boolean captureFromPipe;
        private HistoryLimits history = HistoryLimits.DEFAULT;
        private @Nullable ReceiverSettings receiverSettings;

        private Builder() {}

        /** Sets where to serve; port 0 takes a free one. On any address but loopback, every request needs a token. */
        public Builder address(InetSocketAddress address) {
            if (address.isUnresolved()) {
                throw new IllegalArgumentException("'" + address.getHostString() + "' is not a known address");
            }
            this.address = address;
            return this;
        }

        /**
         * Requires this token of 16 to 128 letters, digits, dashes or underscores, even on loopback. Default: a random
         * one where a token is needed.
         */
        public Builder token(String token) {
            if (!token.matches("[A-Za-z0-9_-]{16,128}")) {
                throw new IllegalArgumentException("a token needs 16 to 128 letters, digits, dashes or underscores");
            }
            this.token = token;
            return this;
        }

        /** Also answers to these names or IPv4 addresses, without ports. Default: only localhost and its addresses. */
        public Builder hostNames(Collection<String> hostNames) {
            for (String name : hostNames) {
                if (!name.matches("[A-Za-z0-9._-]{1,253}")) {
                    throw new IllegalArgumentException("host '" + name + "' is not a bare name such as foh.local");
                }
            }
            this.hostNames = Set.copyOf(hostNames);
            return this;
        }

        /** Lets pages transmit as this source, to where its universe defaults say. Default: they cannot. */
        public Builder allowTransmit(SourceSettings source) {
            this.transmit = Objects.requireNonNull(source, "source");
            return this;
        }

        /** Adds a universe to the receiver when a page asks to see it, up to 4,096 in all. Default: off. */
        public Builder joinOnDemand(boolean joinOnDemand) {
            this.joinOnDemand = joinOnDemand;
            return this;
        }

        /** Accepts a repeated sequence number, for a receiver whose own settings cannot be known because no engine made it. */
        public Builder stuckSequences(boolean stuckSequences) {
            this.stuckSequences = stuckSequences;
            return this;
        }

        /** Shows times as the time of day, which is the default, or else as time since the start, as suits a capture. */
        public Builder timeOfDay(boolean timeOfDay) {
            this.timeOfDay = timeOfDay;
            return this;
        }

        /**
         * Keeps traffic for rewinding until either limit is reached. The bytes are direct memory, at least 1 MB, and are
         * cut to half of the heap's limit. If either is zero, nothing is kept. Default: 10 minutes or 256 MB.
         */
        public Builder history(Duration duration, long bytes) {
            this.history = new HistoryLimits(bytes == 0 ? Duration.ZERO : duration, bytes);
            return this;
        }

        /** Merges the present and the past by these rules. Default: those that the receiver was made with. */
        public Builder receiverSettings(ReceiverSettings settings) {
            if (settings.slotCount() != E131.SLOTS) {
                throw new IllegalArgumentException(
                        "the footprint has " + settings.slotCount() + " slots; a monitor needs all 512");
            }
            this.receiverSettings = settings;
            return this;
        }

        /** Says that a capture may never end, so that routes do not wait for all of it to be read. Default: they do. */
        public Builder captureFromPipe(boolean captureFromPipe) {
            this.captureFromPipe = captureFromPipe;
            return this;
        }

        public MonitorSettings build() {
            return new MonitorSettings(this);
        }
    }
}
