package io.sacn4j.tools.route;

import io.sacn4j.artnet.ArtNet;
import org.jspecify.annotations.Nullable;

/** Sends an output as Art-Net. A node keeps the levels of slots that are no longer sent, so a frame never shrinks. */
final class ArtNetOutputWriter implements OutputWriter {
    private final ArtNet artNet;
    private final int portAddress;
    private int longest;
    private boolean holding;

    ArtNetOutputWriter(ArtNet artNet, int portAddress) {
        this.artNet = artNet;
        this.portAddress = portAddress;
    }

    @Override
    public void send(long now, byte[] levels, int count, byte @Nullable [] ranks, int syncAddress) {
        longest = Math.max(longest, count);
        holding = syncAddress != 0;
        if (holding) {
            artNet.holdLevels(portAddress, levels, 0, longest);
        } else {
            artNet.setLevels(portAddress, levels, 0, longest);
        }
    }

    @Override
    public void commit() {
        if (holding) {
            artNet.sendSync();
        }
    }

    @Override
    public void end(boolean givenBack) {
        if (givenBack) {
            send(0, new byte[longest], longest, null, holding ? 1 : 0);
            commit();
        }
        artNet.stopLevels(portAddress);
    }
}
