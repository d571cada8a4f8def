package io.sacn4j.tools.capture;

import java.io.IOException;
import java.nio.ByteOrder;

/** The classic pcap format. */
final class PcapSource extends FrameSource {
    private static final int MAGIC_MICROS = 0xa1b2c3d4;
    private static final int MAGIC_NANOS = 0xa1b23c4d;
    private static final int FILE_HEADER_BYTES = 24;
    private static final int RECORD_HEADER_BYTES = 16;

    private final int nanosPerTick;

    static boolean isMagic(int magic) {
        return magic == MAGIC_MICROS || magic == MAGIC_NANOS;
    }

    PcapSource(Window window) throws IOException {
        super(window);
        if (!window.require(FILE_HEADER_BYTES)) {
            throw cutOffInHeader();
        }
        if (!isMagic(window.i32(0))) {
            window.order(ByteOrder.LITTLE_ENDIAN);
        }
        nanosPerTick = window.i32(0) == MAGIC_NANOS ? 1 : 1000;
        // The upper half holds the length of the frame check sequence.
        linkType = window.i32(20) & 0xffff;
        if (!LinkLayer.isSupported(linkType)) {
            throw LinkLayer.refusal(linkType);
        }
        window.skip(FILE_HEADER_BYTES);
    }

    @Override
    boolean next() throws IOException {
        if (!window.require(RECORD_HEADER_BYTES)) {
            return false;
        }
        endedInZeros = window.i64(0) == 0 && window.i64(8) == 0;
        capturedLength = checkedLength(window.u32(8) + RECORD_HEADER_BYTES, "a packet") - RECORD_HEADER_BYTES;
        if (endedInZeros || !window.require(RECORD_HEADER_BYTES + capturedLength)) {
            return false;
        }
        epochNanos = window.u32(0) * NANOS_PER_SECOND + window.u32(4) * nanosPerTick;
        wireLength = window.u32(12);
        offset = window.start() + RECORD_HEADER_BYTES;
        window.skip(RECORD_HEADER_BYTES + capturedLength);
        return true;
    }
}
