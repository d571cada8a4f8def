package io.sacn4j.tools.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** One pass's way through the capture. It winds to the start in small steps, which fit in the pauses of the pass before. */
final class PassReader implements Closeable {
    private static final int STEP_PACKETS = 256;

    final ValidPackets packets;

    /** Whether {@link #packets} stands at a packet. */
    boolean more;

    private final long beginNanos;
    private boolean wound;

    PassReader(Path file, PlayerSettings settings, long beginNanos) throws IOException {
        this.packets = new ValidPackets(file, settings);
        this.beginNanos = beginNanos;
    }

    /** Takes a step; true if there was still a way to go. */
    boolean wind() throws IOException {
        if (wound) {
            return false;
        }
        for (int i = 0; i < STEP_PACKETS && !wound; i++) {
            more = packets.next();
            wound = !more || packets.nanos() >= beginNanos;
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        packets.close();
    }
}
