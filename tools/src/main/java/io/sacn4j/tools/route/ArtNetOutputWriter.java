package io.sacn4j.tools.route;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetOutput;
import io.sacn4j.protocol.E131;
import org.jspecify.annotations.Nullable;

/** Sends an output as Art-Net. A node keeps the levels of slots that are no longer sent, so a frame never shrinks. */
final class ArtNetOutputWriter implements OutputWriter {
    private static final byte[] DARK = new byte[E131.SLOTS];

    /** Whether any output has been written that waits for an ArtSync, since one serves them all. */
    static final class Frames {
        private final boolean steady;
        private boolean holding;

        Frames(boolean steady) {
            this.steady = steady;
        }
    }

    private final Frames frames;
    private final ArtNet artNet;
    private final ArtNetOutput output;
    private int longest;
    private int syncAddress;
    private boolean ending;

    ArtNetOutputWriter(Frames frames, ArtNet artNet, ArtNetOutput output) {
        this.artNet = artNet;
        this.frames = frames;
        this.output = output;
    }

    @Override
    public void write(long now, byte[] levels, int count, byte @Nullable [] ranks, int nextSyncAddress) {
        longest = Math.max(longest, count);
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
            write(0, DARK, longest, null, syncAddress);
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
