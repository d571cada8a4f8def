package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.wire.Require;
import java.time.Duration;

/** A stream's state at one moment. */
record StatusSnapshot(
        RemoteSource source,
        State state,
        int slotCount,
        boolean hasAddressPriorities,
        boolean isPreview,
        int syncAddress,
        boolean isSynchronized,
        long packets,
        long duplicates,
        long outOfOrder,
        long missed,
        double framesPerSecond,
        Duration silence,
        Offers offers)
        implements SourceStatus {

    static SourceStatus of(Stream stream, long now) {
        Reception reception = stream.reception;
        return new StatusSnapshot(
                stream.source,
                State.valueOf(stream.state.name()),
                stream.input.slotCount(),
                stream.input.hasAddressPriorities(),
                stream.preview,
                stream.sync == null ? 0 : stream.sync.group.address.number,
                stream.sync != null && stream.sync.isHolding(),
                reception.packets,
                reception.duplicates,
                reception.outOfOrder,
                reception.missed,
                reception.framesPerSecond(now),
                Duration.ofNanos(Math.max(0, now - stream.heardNanos)),
                new Offers(stream));
    }

    @Override
    public int level(int address) {
        return offers.levels[offers.index(address)] & 0xFF;
    }

    @Override
    public int priority(int address) {
        return (offers.ranks[offers.index(address)] & 0xFF) - 1;
    }

    /** A copy of the slots that a stream offers. */
    static final class Offers {
        private final int firstAddress;
        private final byte[] levels;
        private final byte[] ranks;

        Offers(Stream stream) {
            ReceiverRules rules = stream.universe.subscription.rules;
            firstAddress = rules.firstAddress();
            levels = new byte[rules.slotCount()];
            ranks = new byte[rules.slotCount()];
            for (int slot = 0; slot < stream.input.slotCount(); slot++) {
                levels[slot] = (byte) stream.input.level(slot + 1);
                ranks[slot] = (byte) (stream.input.priority(slot + 1) + 1);
            }
        }

        private int index(int address) {
            return Require.slotIndex(address, firstAddress, levels.length);
        }

        @Override
        public String toString() {
            return levels.length + " slots from address " + firstAddress;
        }
    }
}
