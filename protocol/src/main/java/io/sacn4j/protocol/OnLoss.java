package io.sacn4j.protocol;

import io.sacn4j.protocol.wire.Require;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a universe's output does when its last source is lost. Immutable. */
public final class OnLoss {
    /** Keep the last frame as it was, owners included. No further frame is delivered. */
    public static final OnLoss HOLD = new OnLoss(null);

    /** Deliver one frame with every level at 0. */
    public static final OnLoss BLACKOUT = new OnLoss(Duration.ZERO);

    private final @Nullable Duration fadeTime;

    private OnLoss(@Nullable Duration fadeTime) {
        this.fadeTime = fadeTime;
    }

    /**
     * Fades every level to 0 in a straight line, at 40 frames a second. A source that appears takes over at once.
     *
     * @throws IllegalArgumentException if the time is negative or above an hour
     */
    public static OnLoss fade(Duration time) {
        return new OnLoss(Require.range("fade time", time, Duration.ZERO, Duration.ofHours(1)));
    }

    /** Returns how long the output takes to reach 0; empty if it is held. */
    public Optional<Duration> fadeTime() {
        return Optional.ofNullable(fadeTime);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OnLoss action && fadeTime().equals(action.fadeTime());
    }

    @Override
    public int hashCode() {
        return fadeTime().hashCode();
    }

    @Override
    public String toString() {
        if (fadeTime == null) {
            return "hold";
        }
        return fadeTime.isZero() ? "blackout" : "fade over " + fadeTime.toMillis() + " ms";
    }
}
