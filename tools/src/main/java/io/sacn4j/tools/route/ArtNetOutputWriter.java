package io.sacn4j.tools.route;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetOutput;
import io.sacn4j.protocol.E131;
import org.jspecify.annotations.Nullable;

/**
 * Sends an output as Art-Net. A node keeps the levels of slots that are no longer sent, so a frame never shrinks. A change of maps
 * can pass a node from one output to another, so that holds for the port address as a whole.
 */
final class ArtNetOutputWriter implements OutputWriter {
    private static final byte[] DARK = new byte[E131.SLOTS];

    /** What the outputs share. */
    static final class Frames {
        private final boolean steady;

        /** The longest frame so far of each port address. */
        private final int[] longest = new int[ArtNet.MAX_PORT_ADDRESS + 1];

        /** Whether any output has been written that waits for an ArtSync, since one serves them all. */
        private boolean holding;

        Frames(boolean steady) {
            this.steady = steady;
        }
    }

    private final Frames frames;
    private final ArtNet artNet;
    private final ArtNetOutput output;
    private int syncAddress;
    private boolean ending;

    ArtNetOutputWriter(Frames frames, ArtNet artNet, ArtNetOutput output) {
        this.artNet = artNet;
        this.frames = frames;
        this.output = output;
    }

    @Override
    public void write(long now, byte[] levels, int count, byte @Nullable [] ranks, int nextSyncAddress) {
        int longest = Math.max(frames.longest[output.portAddress()], count);
        frames.longest[output.portAddress()] = longest;
        syncAddress = nextSyncAddress;
        // A steady frame is written in ascending order, so nothing may overtake the outputs that wait for the ArtSync.
        if (syncAddress == 0 && !(frames.steady && frames.holding)) {
            output.sendLevels(levels, 0, longest);
        } else {
            output.holdLevels(levels, 0, longest);
            frames.holding = true;
        }
    }

    @Override
    public void end(boolean givenBack) {
        if (givenBack) {
            write(0, DARK, 0, null, syncAddress);
        }
        ending = true;
    }

    @Override
    public void commit() {
        if (frames.holding) {
            frames.holding = false;
            artNet.sendSync();
        }
        if (ending) {
            ending = false;
            output.stopLevels();
        }
    }

    @Override
    public void close() {
        output.close();
    }
}
