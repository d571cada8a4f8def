package io.sacn4j.testkit;

import io.sacn4j.protocol.wire.Require;
import java.time.Duration;

/**
 * What a network does to each datagram on its way to each receiver. Start from {@link #NONE}.
 *
 * @param loss the chance, 0 to 1, that it is dropped
 * @param duplication the chance that it arrives twice
 * @param delay how long it always takes
 * @param jitter the most that it takes on top; more than the gap between two datagrams reorders them
 */
public record Faults(double loss, double duplication, Duration delay, Duration jitter) {
    /** Everything arrives once, in order and at once. */
    public static final Faults NONE = new Faults(0, 0, Duration.ZERO, Duration.ZERO);

    /** Checks that the chances are 0 to 1, and the times 0 to 1 h. */
    public Faults {
        requireChance("loss", loss);
        requireChance("duplication", duplication);
        Require.range("delay", delay, Duration.ZERO, Duration.ofHours(1));
        Require.range("jitter", jitter, Duration.ZERO, Duration.ofHours(1));
    }

    public Faults withLoss(double chance) {
        return new Faults(chance, duplication, delay, jitter);
    }

    public Faults withDuplication(double chance) {
        return new Faults(loss, chance, delay, jitter);
    }

    public Faults withDelay(Duration time) {
        return new Faults(loss, duplication, time, jitter);
    }

    public Faults withJitter(Duration time) {
        return new Faults(loss, duplication, delay, time);
    }

    private static void requireChance(String what, double chance) {
        if (!(chance >= 0 && chance <= 1)) {
            throw new IllegalArgumentException(what + " " + chance + " is outside 0 to 1");
        }
    }
}
